#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "report/eid_names.hpp"

namespace belpic::report::eid {
namespace {

/// A tag, a length in groups of seven bits, and a value. There are 256 at most, since none repeats.
std::map<std::uint8_t, ByteView> records_in(ByteView bytes) {
  const auto reject = [] {
    throw Failure(ErrorCode::bad_input, sentence("the version 3 file is cut short or damaged"));
  };
  constexpr std::size_t longest_header = 4;
  std::map<std::uint8_t, ByteView> records;
  while (!bytes.empty()) {
    std::size_t header = 1;
    std::size_t length = 0;
    for (bool has_more = true; has_more; ++header) {
      if (header == bytes.size() || header == longest_header) {
        reject();
      }
      length = length * 128 + (bytes[header] & 0x7FU);
      has_more = bytes[header] >= 0x80;
    }
    if (length > bytes.size() - header ||
        !records.emplace(bytes[0], bytes.subspan(header, length)).second) {
      reject();
    }
    bytes = bytes.subspan(header + length);
  }
  return records;
}

}  // namespace

std::map<CardFile, Bytes> files_in_binary(ByteView contents) {
  auto records = records_in(contents);
  auto certificates = records_in(records[12]);
  const auto certificate = [&](std::uint8_t tag) { return records_in(certificates[tag])[0]; };
  std::map<CardFile, Bytes> files;
  for (const auto& [file, bytes] :
       std::map<CardFile, ByteView>{{CardFile::identity, records[1]},
                                    {CardFile::identity_signature, records[2]},
                                    {CardFile::address, records[3]},
                                    {CardFile::address_signature, records[4]},
                                    {CardFile::photo, records[5]},
                                    {CardFile::register_certificate, records[8]},
                                    {CardFile::authentication_certificate, certificate(1)},
                                    {CardFile::signature_certificate, certificate(2)},
                                    {CardFile::ca_certificate, certificate(3)},
                                    {CardFile::root_certificate, certificate(4)}}) {
    if (!all_zero(bytes)) {
      files[file] = to_bytes(bytes);
    }
  }
  if (!files.contains(CardFile::identity)) {
    throw Failure(ErrorCode::bad_input, sentence("the version 3 file holds no identity"));
  }
  return files;
}

}  // namespace belpic::report::eid

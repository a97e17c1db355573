#include "token/files.hpp"

#include "token/file_reading.hpp"

namespace belpic::token {

std::optional<Bytes> Files::read(const pkcs15::Path& path, Extent extent,
                                 const Progress& progress) {
  std::optional<Bytes> contents;
  link_.run([&](apdu::Transaction& transaction) {
    if (FileReading file(link_, transaction, path); file.select()) {
      contents = file.read(extent, longest_read_, progress);
    }
  });
  if (contents && contents->empty() && extent.kind != Extent::Kind::der_values) {
    return std::nullopt;
  }
  return contents;
}

std::optional<Bytes> Files::read_record(const pkcs15::Path& path, std::uint8_t tag,
                                        std::size_t likely_size) {
  std::optional<Bytes> record;
  link_.run([&](apdu::Transaction& transaction) {
    if (!FileReading(link_, transaction, path).select()) {
      return;
    }
    apdu::Response answer = transaction.send(apdu::Command::read_record(tag, likely_size));
    if (answer.status != apdu::Status::record_not_found) {
      answer.require_ok();
      record = std::move(answer.data);
    }
  });
  return record;
}

}  // namespace belpic::token

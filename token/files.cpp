#include "token/files.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "crypto/der.hpp"
#include "identity/tlv.hpp"
#include "token/link.hpp"
#include "token/parsing.hpp"

namespace belpic::token {
namespace {

/// Some readers fail on 256.
constexpr std::size_t longest_read = 255;

/// A reader may correct a read down to this. A correction to less is the end of the file.
constexpr std::size_t shortest_full_read = 248;

/// False if there is no such file.
bool select_file(Link& link, apdu::Transaction& transaction, const pkcs15::Path& path) {
  const auto command = apdu::Command::select_path(path.bytes());
  apdu::Response answer = transaction.send(command);
  if (answer.status == apdu::Status::file_not_found) {
    link.confirm_card(transaction);  // Another applet would say the same.
    answer = transaction.send(command);
    if (answer.status == apdu::Status::file_not_found) {
      return false;
    }
  }
  answer.require_ok();
  return true;
}

/// Where the DER values that are wanted end, once the bytes so far show it.
std::optional<std::size_t> wanted_size(Extent::Kind kind, ByteView so_far) {
  if (kind == Extent::Kind::whole_file) {
    return std::nullopt;
  }
  std::size_t end = 0;
  while (end < so_far.size()) {
    if (so_far[end] == 0) {
      return end;
    }
    const auto size = der::declared_size(so_far.subspan(end));
    if (!size || kind == Extent::Kind::one_der_value) {
      return size;
    }
    end += *size;
  }
  return std::nullopt;
}

Bytes read_selected(apdu::Transaction& transaction, Extent extent,
                    const Files::Progress& progress) {
  Bytes contents;
  std::optional<std::size_t> wanted;
  for (std::size_t length = extent.first_read; length > 0;) {
    if (std::max(contents.size() + length, wanted.value_or(0)) > identity::max_file_size) {
      throw DamagedFile("a file on the card is past the limit of 32768 bytes");
    }
    const apdu::Response part =
        transaction.send(apdu::Command::read_binary(contents.size(), length));
    if (part.status == apdu::Status::past_the_end) {
      break;
    }
    part.require_ok();
    if (part.data.empty() || part.data.size() > length) {
      throw Error(ErrorCode::card_failure, "the card answered READ BINARY with the wrong length");
    }
    append(contents, part.data);
    if (progress) {
      progress(part.data.size());
    }
    wanted = wanted_size(extent.kind, contents);
    if (part.exhausts_card && part.data.size() < shortest_full_read) {
      break;
    }
    length = wanted ? std::min(*wanted - std::min(*wanted, contents.size()), longest_read)
                    : longest_read;
  }
  if (wanted > contents.size()) {
    throw DamagedFile("a file on the card is shorter than it says");
  }
  contents.resize(wanted.value_or(contents.size()));
  return contents;
}

}  // namespace

std::optional<Bytes> Files::read(const pkcs15::Path& path, Extent extent,
                                 const Progress& progress) {
  std::optional<Bytes> contents;
  link_.run([&](apdu::Transaction& transaction) {
    if (select_file(link_, transaction, path)) {
      contents = read_selected(transaction, extent, progress);
    }
  });
  if (contents && contents->empty() && extent.kind != Extent::Kind::der_values) {
    return std::nullopt;
  }
  return contents;
}

std::optional<Bytes> Files::read_record(const pkcs15::Path& path, std::uint8_t tag) {
  std::optional<Bytes> record;
  link_.run([&](apdu::Transaction& transaction) {
    if (!select_file(link_, transaction, path)) {
      return;
    }
    apdu::Response answer = transaction.send(apdu::Command::read_record(tag));
    if (answer.status != apdu::Status::record_not_found) {
      answer.require_ok();
      record = std::move(answer.data);
    }
  });
  return record;
}

}  // namespace belpic::token

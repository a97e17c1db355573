#include "token/file_reading.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/der.hpp"
#include "identity/tlv.hpp"
#include "token/parsing.hpp"

namespace belpic::token {
namespace {

/// A reader may correct a read down to this. A correction to less is the end of the file.
constexpr std::size_t shortest_full_read = 248;

constexpr int max_asks_for_a_part = 3;

/// Where the bytes that are wanted end, once those so far show it.
std::optional<std::size_t> wanted_size(const Extent& extent, ByteView so_far) {
  if (extent.kind == Extent::Kind::whole_file) {
    return std::nullopt;
  }
  if (extent.kind == Extent::Kind::first_bytes) {
    return extent.first_read;
  }
  std::string awaited(extent.sufficient_tags);
  for (std::size_t end = 0; end < so_far.size();) {
    if (so_far[end] == 0) {
      return end;
    }
    const auto size = der::declared_size(so_far.subspan(end));
    if (!size || extent.kind == Extent::Kind::one_der_value) {
      return size;
    }
    const bool was_awaited = std::erase(awaited, static_cast<char>(so_far[end])) != 0;
    end += *size;
    if (was_awaited && awaited.empty()) {
      return end;
    }
  }
  return std::nullopt;
}

bool is_stray(const apdu::Response& answer) {
  return answer.status == apdu::Status::past_the_end ||
         answer.status == apdu::Status::no_file_selected || (answer.ok() && answer.data.empty());
}

}  // namespace

bool FileReading::select() {
  apdu::Response answer = link_.select(transaction_, path_, path_.parent());
  if (answer.status == apdu::Status::file_not_found) {
    link_.confirm_card(transaction_);  // Another applet would say the same.
    answer = link_.select(transaction_, path_, path_.parent());
    if (answer.status == apdu::Status::file_not_found) {
      return false;
    }
  }
  answer.require_ok();
  return true;
}

Bytes FileReading::read(Extent extent, std::size_t& longest_read, const Files::Progress& progress) {
  Bytes contents;
  std::optional<std::size_t> wanted;
  std::optional<std::size_t> last_correction;
  while (!wanted || contents.size() < *wanted) {
    if (wanted.value_or(contents.size()) > identity::max_file_size) {
      throw DamagedFile(sentence("a file on the card is past the limit of 32768 bytes"));
    }
    const std::size_t unknown = contents.empty() ? extent.first_read : longest_read;
    const Part part =
        read_part(contents, wanted || contents.empty() ? 0 : 1,
                  std::min(wanted ? *wanted - contents.size() : unknown, longest_read));
    if (part.news.empty()) {
      break;
    }
    longest_read = last_correction.value_or(longest_read);  // The file went on after it.
    last_correction = part.corrected_to;
    append(contents, part.news);
    if (progress) {
      progress(part.news.size());
    }
    wanted = wanted_size(extent, contents);
    if (part.corrected_to && part.corrected_to < shortest_full_read) {
      break;
    }
  }
  if (wanted > contents.size() && extent.kind != Extent::Kind::first_bytes) {
    throw DamagedFile(sentence("a file on the card is shorter than it says"));
  }
  contents.resize(std::min(contents.size(), wanted.value_or(contents.size())));
  return contents;
}

FileReading::Part FileReading::read_part(ByteView so_far, std::size_t overlap, std::size_t length) {
  const auto command = apdu::Command::read_binary(so_far.size() - overlap, length);
  for (int ask = 1;; ++ask) {
    apdu::Response answer = transaction_.send_once(command);
    std::optional<std::size_t> correction;
    // The reader may have a limit, and the card less than that to give.
    for (int round = 0; round < 2 && answer.corrected_length(); ++round) {
      correction = answer.corrected_length();
      if (correction == overlap) {
        return {};
      }
      answer = transaction_.send_once(command.with_length(*correction));
    }
    if (is_stray(answer) && ask < max_asks_for_a_part && select()) {
      continue;
    }
    if (answer.status == apdu::Status::past_the_end && overlap == 0) {
      return {};  // An empty file, or one that the caller knows to be too short.
    }
    answer.require_ok();
    const ByteView data = answer.data;
    if (data.empty() || data.size() > length || (correction && correction != data.size()) ||
        !same_bytes(data.first(overlap), so_far.last(overlap))) {
      throw Failure(ErrorCode::card_failure,
                    sentence("the card answered READ BINARY with the wrong bytes"));
    }
    return {to_bytes(data.subspan(overlap)), correction};
  }
}

}  // namespace belpic::token

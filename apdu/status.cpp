#include "apdu/status.hpp"

#include <array>

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

std::array<std::uint8_t, 2> bytes_of(Status status) {
  const auto word = static_cast<std::uint16_t>(status);
  return {static_cast<std::uint8_t>(word >> 8U), static_cast<std::uint8_t>(word)};
}

std::optional<std::size_t> length_after(std::uint8_t first_byte, Status status) {
  const auto [high, low] = bytes_of(status);
  if (high != first_byte) {
    return std::nullopt;
  }
  return low == 0 ? 256 : low;
}

}  // namespace

std::string hex_of(Status status) {
  return to_hex(bytes_of(status));
}

Response Response::parse(std::string_view command, ByteView answer) {
  if (answer.size() < 2) {
    throw Failure(ErrorCode::card_failure,
                  sentence("the card answered {} without a status word", {std::string(command)}));
  }
  const ByteView word = answer.last(2);
  log({command, " -> ", to_hex(word)});
  return {command, to_bytes(answer.first(answer.size() - 2)),
          static_cast<Status>(word[0] << 8U | word[1])};
}

std::optional<int> Response::tries_left() const {
  if (status == Status::pin_blocked) {
    return 0;
  }
  const auto [high, low] = bytes_of(status);
  if (high != 0x63 || (low & 0xF0U) != 0xC0) {
    return std::nullopt;
  }
  return low & 0x0F;
}

std::optional<std::size_t> Response::waiting_length() const {
  return length_after(0x61, status);
}

std::optional<std::size_t> Response::corrected_length() const {
  return length_after(0x6C, status);
}

void Response::require_ok() const {
  if (!ok()) {
    throw Failure(ErrorCode::card_failure,
                  per_face({sentence("the card refused {} with status {}",
                                     {std::string(command), hex_of(status)}),
                            sentence("the card refused a request; take it out and put it back")}));
  }
}

}  // namespace belpic::apdu

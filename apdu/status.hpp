#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "belpic/bytes.hpp"

namespace belpic::apdu {

/// The status words that the callers tell apart. A card may send any other value.
enum class Status : std::uint16_t {
  ok = 0x9000,
  pad_timed_out = 0x6400,
  pad_cancelled = 0x6401,
  pad_entries_differ = 0x6402,
  pad_bad_length = 0x6403,
  security_not_satisfied = 0x6982,
  pin_blocked = 0x6983,
  conditions_not_satisfied = 0x6985,
  no_file_selected = 0x6986,
  file_not_found = 0x6A82,
  record_not_found = 0x6A83,
  key_not_found = 0x6A88,
  past_the_end = 0x6B00,
  unknown_instruction = 0x6D00,
  unknown_class = 0x6E00,
};

[[nodiscard]] std::string hex_of(Status status);

struct Response {
  std::string_view command;  ///< Its name, for messages.
  Bytes data;
  Status status;

  /// Splits off the status word and logs it. Throws `card_failure` if there is none.
  static Response parse(std::string_view command, ByteView answer);

  [[nodiscard]] bool ok() const { return status == Status::ok; }

  /// The x of `63Cx`, or 0 for a blocked PIN.
  [[nodiscard]] std::optional<int> tries_left() const;

  /// The length that `61xx` offers.
  [[nodiscard]] std::optional<std::size_t> waiting_length() const;

  /// The length that `6Cxx` asks for.
  [[nodiscard]] std::optional<std::size_t> corrected_length() const;

  /// Throws `card_failure`, naming the command and the status word, unless that is 9000.
  void require_ok() const;
};

}  // namespace belpic::apdu

#include "apdu/pinpad.hpp"

#include <algorithm>
#include <map>

#include <reader.h>

#include "base/bytes.hpp"
#include "base/language.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

constexpr std::uint8_t timeout_in_seconds = 30;
constexpr std::uint8_t bcd_digits_from_byte_one = 0x89;
constexpr std::uint8_t length_nibble_and_seven_bytes = 0x47;
constexpr std::uint8_t length_at_bit_four = 0x04;
constexpr std::uint8_t ends_with_ok_key = 0x02;
constexpr std::uint8_t ask_old_and_confirm_new = 0x03;
constexpr std::array<std::uint8_t, 8> blank_block{0x20, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};

/// The USB language id for the pad's display, little-endian.
std::array<std::uint8_t, 2> language_id() {
  switch (users_language()) {
    case Language::dutch: return {0x13, 0x08};
    case Language::french: return {0x0C, 0x08};
    case Language::german: return {0x07, 0x04};
    default: return {0x09, 0x04};
  }
}

/// Features and properties both come as a tag, a length byte and a value.
std::map<std::uint8_t, ByteView> by_tag(ByteView list) {
  std::map<std::uint8_t, ByteView> values;
  while (list.size() >= 2 && list.size() - 2 >= list[1]) {
    values[list[0]] = list.subspan(2, list[1]);
    list = list.subspan(2U + list[1]);
  }
  return values;
}

std::optional<unsigned long> control_code(ByteView features, std::uint8_t feature) {
  const ByteView code = by_tag(features)[feature];
  if (code.size() != 4) {
    return std::nullopt;
  }
  unsigned long big_endian = 0;
  for (const std::uint8_t byte : code) {
    big_endian = big_endian << 8U | byte;
  }
  return big_endian;
}

}  // namespace

std::optional<Pinpad> Pinpad::of(const Connection& connection) {
  const auto query = [&](ControlCode code) -> Bytes {
    try {
      return connection.control(code, {});
    } catch (const Error& error) {
      if (error.code() != ErrorCode::card_failure) {
        throw;
      }
      return {};  // Plain readers fail the request.
    }
  };
  const Bytes features = query(CM_IOCTL_GET_FEATURE_REQUEST);
  const auto verify_code = control_code(features, FEATURE_VERIFY_PIN_DIRECT);
  if (!verify_code) {
    return std::nullopt;
  }
  Pinpad pad;
  // Its drivers spell it Gemplus GemPC Pinpad, Gemalto USB GemPCPinpad, and more.
  if (ascii_upper(without(connection.reader_, " ")).find("GEMPCPINPAD") != std::string::npos) {
    pad.sends_empty_verify_ = true;
    pad.max_digits_ = 8;  // Older drivers do not tell, and it refuses a request for more.
  }
  pad.verify_code_ = *verify_code;
  pad.change_code_ = control_code(features, FEATURE_MODIFY_PIN_DIRECT);
  if (const auto properties = control_code(features, FEATURE_GET_TLV_PROPERTIES)) {
    pad.adopt_digit_limits(query(*properties));
  }
  return pad;
}

// Some pads refuse a request that allows more digits than they can take.
void Pinpad::adopt_digit_limits(ByteView properties) {
  auto values = by_tag(properties);
  if (const ByteView most = values[PCSCv2_PART10_PROPERTY_bMaxPINSize];
      most.size() == 1 && most[0] >= min_digits_) {
    max_digits_ = std::min(max_digits_, most[0]);
  }
  if (const ByteView least = values[PCSCv2_PART10_PROPERTY_bMinPINSize]; least.size() == 1) {
    min_digits_ = std::clamp(least[0], min_digits_, max_digits_);
  }
}

Response Pinpad::verify(Transaction& transaction, PinReference reference) const {
  Bytes command{0x00, 0x20, 0x00, static_cast<std::uint8_t>(reference), 0x08};
  append(command, blank_block);
  const auto language = language_id();
  constexpr std::uint8_t messages = 1;
  return ask(transaction, "VERIFY (pinpad)", verify_code_,
             {timeout_in_seconds, timeout_in_seconds, bcd_digits_from_byte_one,
              length_nibble_and_seven_bytes, length_at_bit_four, max_digits_, min_digits_,
              ends_with_ok_key, messages, language[0], language[1], 0},
             command);
}

Response Pinpad::change(Transaction& transaction, PinReference reference) const {
  if (!change_code_) {
    throw Failure(
        ErrorCode::unsupported,
        per_face(
            {sentence("this pinpad cannot change a PIN; set BELPIC_PINPAD=off to use the keyboard"),
             sentence("this reader's keypad cannot change a PIN; use another reader, or ask your "
                      "town hall")}));
  }
  Bytes command{0x00, 0x24, 0x00, static_cast<std::uint8_t>(reference), 0x10};
  append(command, blank_block);
  append(command, blank_block);
  constexpr std::uint8_t old_offset = 0;
  constexpr std::uint8_t new_offset = 8;
  const auto language = language_id();
  constexpr std::uint8_t messages = 3;
  return ask(transaction, "CHANGE PIN (pinpad)", *change_code_,
             {timeout_in_seconds, timeout_in_seconds, bcd_digits_from_byte_one,
              length_nibble_and_seven_bytes, length_at_bit_four, old_offset, new_offset,
              max_digits_, min_digits_, ask_old_and_confirm_new, ends_with_ok_key, messages,
              language[0], language[1], 0, 1, 2},
             command);
}

Response Pinpad::ask(Transaction& transaction, std::string_view name, ControlCode code,
                     Bytes settings, const Bytes& command) {
  // An unused T=1 prologue, then the command's length in 32 bits, little-endian.
  append(settings, Bytes{0, 0, 0, static_cast<std::uint8_t>(command.size()), 0, 0, 0});
  append(settings, command);
  transaction.pin_was_sent_ = true;
  Response response = Transaction::receive(name, transaction.connection_.control(code, settings));
  switch (response.status) {
    case Status::pad_timed_out:
      throw Failure(ErrorCode::pin_cancelled, sentence("the pinpad timed out"));
    case Status::pad_cancelled:
      throw Failure(ErrorCode::pin_cancelled, sentence("cancelled on the pinpad"));
    case Status::pad_entries_differ:
      throw Failure(ErrorCode::pin_malformed, sentence("the two entries of the new PIN differ"));
    case Status::pad_bad_length:
      throw Failure(ErrorCode::pin_malformed,
                    sentence("the PIN typed on the pad is too short or too long"));
    default: return response;
  }
}

}  // namespace belpic::apdu

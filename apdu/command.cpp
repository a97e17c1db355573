#include "apdu/command.hpp"

#include <cstring>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

template <class Enum>
constexpr std::uint8_t byte_of(Enum value) {
  return static_cast<std::uint8_t>(value);
}

}  // namespace

Command Command::select_applet() {
  return {
      "SELECT APPLET", Kind::sends, {0x00, 0xA4, 0x04, 0x0C, 0x0F, 0xA0, 0x00, 0x00, 0x00, 0x30,
                                     0x29, 0x05, 0x70, 0x00, 0xAD, 0x13, 0x10, 0x01, 0x01, 0xFF}};
}

Command Command::select_path(ByteView path) {
  Command command("SELECT", Kind::sends, {0x00, 0xA4, 0x08, 0x0C});
  command.add_with_length(path);
  return command;
}

Command Command::read_binary(std::size_t offset, std::size_t length) {
  return {"READ BINARY",
          Kind::asks,
          {0x00, 0xB0, byte_of(offset >> 8U), byte_of(offset), byte_of(length)}};
}

Command Command::read_record(std::uint8_t tag, std::size_t length) {
  return {"READ RECORD", Kind::asks, {0x80, 0xB2, tag, tag, byte_of(length)}};
}

Command Command::get_response(std::size_t length) {
  return {"GET RESPONSE", Kind::asks, {0x00, 0xC0, 0x00, 0x00, byte_of(length)}};
}

Command Command::get_card_data(bool with_pin_tries) {
  if (with_pin_tries) {
    return {"GET CARD DATA", Kind::asks, {0x80, 0xE4, 0x00, 0x01, 0x1F}};
  }
  return {"GET CARD DATA", Kind::asks, {0x80, 0xE4, 0x00, 0x00, 0x1C}};
}

Command Command::verify(PinReference reference, const Pin& pin) {
  Command command("VERIFY", Kind::sends_pin, {0x00, 0x20, 0x00, byte_of(reference), 0x08});
  command.add_pin_block(pin);
  return command;
}

Command Command::ask_pin_state(PinReference reference) {
  return {"VERIFY (empty)", Kind::sends, {0x00, 0x20, 0x00, byte_of(reference), 0x00}};
}

Command Command::change_pin(PinReference reference, const Pin& old_pin, const Pin& new_pin) {
  Command command("CHANGE PIN", Kind::sends_pin, {0x00, 0x24, 0x00, byte_of(reference), 0x10});
  command.add_pin_block(old_pin);
  command.add_pin_block(new_pin);
  return command;
}

Command Command::set_signing_key(KeyReference key, Algorithm algorithm) {
  return {"MSE:SET",
          Kind::sends,
          {0x00, 0x22, 0x41, 0xB6, 0x05, 0x04, 0x80, byte_of(algorithm), 0x84, byte_of(key)}};
}

Command Command::compute_signature(ByteView input) {
  Command command("PSO:CDS", Kind::sends, {0x00, 0x2A, 0x9E, 0x9A});
  command.add_with_length(input);
  return command;
}

Command Command::internal_authenticate(ByteView challenge) {
  Command command("INTERNAL AUTHENTICATE", Kind::sends,
                  {0x00, 0x88, 0x02, 0x81, byte_of(challenge.size() + 2), 0x94});
  command.add_with_length(challenge);
  return command;
}

Command Command::log_off() {
  return {"LOG OFF", Kind::sends, {0x80, 0xE6, 0x00, 0x00}};
}

Command::Command(std::string_view name, Kind kind, std::initializer_list<std::uint8_t> start)
    : name_(name), kind_(kind) {
  for (const std::uint8_t byte : start) {
    add(byte);
  }
}

Command::~Command() {
  explicit_bzero(bytes_.data(), bytes_.size());
}

Command Command::with_length(std::size_t length) const {
  Command corrected = *this;
  corrected.bytes_.at(size_ - 1) = byte_of(length);
  return corrected;
}

void Command::add(std::size_t byte) {
  if (size_ == bytes_.size()) {
    throw Failure(ErrorCode::bad_input, sentence("the data is too long for a card command"));
  }
  bytes_.at(size_++) = byte_of(byte);
}

void Command::add_with_length(ByteView data) {
  add(data.size());
  for (const std::uint8_t byte : data) {
    add(byte);
  }
}

// ISO 9564 format 2, although the AODF says BCD.
void Command::add_pin_block(const Pin& pin) {
  const std::string_view digits = pin.digits();
  const auto nibble = [digits](std::size_t index) -> std::size_t {
    return index < digits.size() ? static_cast<std::size_t>(digits[index] - '0') : 0xF;
  };
  add(0x20 | digits.size());
  for (std::size_t index = 0; index < 14; index += 2) {
    add(nibble(index) << 4U | nibble(index + 1));
  }
}

}  // namespace belpic::apdu

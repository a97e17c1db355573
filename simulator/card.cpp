#include "simulator/card.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/bytes.hpp"

namespace belpic::simulator {

Bytes SimulatedCard::process(ByteView command) {
  Answer answer{0x6700};
  // T=0 has room for one length only: data and Le together are an error.
  if (command.size() == 4 || command.size() == 5 ||
      (command.size() > 5 && command.size() == 5U + command[4])) {
    const std::size_t p3 = command.size() > 4 && command[4] != 0 ? command[4] : 256;
    answer = dispatch(
        command[0], command[1],
        {command[2], command[3], p3, command.subspan(std::min<std::size_t>(5, command.size()))});
  }
  answer.data.push_back(static_cast<std::uint8_t>(answer.status >> 8U));
  answer.data.push_back(static_cast<std::uint8_t>(answer.status));
  return answer.data;
}

SimulatedCard::Answer SimulatedCard::dispatch(std::uint8_t class_byte, std::uint8_t instruction,
                                              const Command& command) {
  struct Handler {
    std::uint8_t class_byte;
    std::uint8_t instruction;
    Answer (SimulatedCard::*run)(const Command&);
    Applet since = Applet::v1_1;
  };
  static constexpr auto handlers = std::to_array<Handler>({
      {0x00, 0xA4, &SimulatedCard::select},
      {0x00, 0xB0, &SimulatedCard::read_binary},
      {0x80, 0xB2, &SimulatedCard::read_record, Applet::v1_8},
      {0x00, 0xC0, &SimulatedCard::get_response},
      {0x00, 0x20, &SimulatedCard::verify},
      {0x00, 0x24, &SimulatedCard::change_pin},
      {0x00, 0x22, &SimulatedCard::set_environment},
      {0x00, 0x2A, &SimulatedCard::compute_signature},
      {0x00, 0x88, &SimulatedCard::internal_authenticate, Applet::v1_8},
      {0x80, 0xE4, &SimulatedCard::get_card_data},
      {0x80, 0xE6, &SimulatedCard::log_off},
      {0x00, 0x84, &SimulatedCard::get_challenge},
  });
  session_.may_sign_qualified = is_armed();
  session_.commands_armed = std::max(0, session_.commands_armed - 1);
  if (instruction != 0xC0) {
    session_.waiting.clear();
  }
  const auto* const handler = std::ranges::find(handlers, instruction, &Handler::instruction);
  const bool in_applet = session_.applet_selected && contents_.has_belpic_applet;
  if (handler == handlers.end() || handler->since > contents_.applet ||
      (!in_applet && handler->run != &SimulatedCard::select)) {
    return {0x6D00};
  }
  return handler->class_byte == class_byte ? (this->*handler->run)(command) : Answer{0x6E00};
}

SimulatedCard::Answer SimulatedCard::exactly(Bytes data, const Command& command) {
  if (data.size() != command.p3) {
    return {static_cast<StatusWord>(0x6C00 | (data.size() & 0xFFU))};
  }
  return {0x9000, std::move(data)};
}

SimulatedCard::Answer SimulatedCard::deferred(Bytes data) {
  session_.waiting = std::move(data);
  return {static_cast<StatusWord>(0x6100 | (session_.waiting.size() & 0xFFU))};
}

SimulatedCard::Answer SimulatedCard::get_response(const Command& command) {
  if (session_.waiting.empty()) {
    return {0x6985};
  }
  if (command.p3 > session_.waiting.size()) {
    return exactly(session_.waiting, command);
  }
  const Bytes all = std::exchange(session_.waiting, {});
  const ByteView rest = ByteView(all).subspan(command.p3);
  Answer answer = rest.empty() ? Answer() : deferred(to_bytes(rest));
  answer.data = to_bytes(ByteView(all).first(command.p3));
  return answer;
}

// NOLINTNEXTLINE(readability-make-member-function-const): the handlers share one type.
SimulatedCard::Answer SimulatedCard::get_card_data(const Command& command) {
  const bool newest = contents_.applet == Applet::v1_8;
  if (command.p1 != 0 || command.p2 > (newest ? 1 : 0)) {
    return {0x6B00};
  }
  Bytes data = contents_.serial;
  switch (contents_.applet) {
    case Applet::v1_8: append(data, from_hex("D0 00 48 01 01 18 0001 00 00 02 0F")); break;
    case Applet::v1_7: append(data, from_hex("F3 36 01 25 01 17 0003 00 21 01 0F")); break;
    case Applet::v1_1: append(data, from_hex("A5 03 01 01 01 11 0002 00 01 01 0F")); break;
  }
  if (command.p2 == 1) {
    append(data, Bytes{static_cast<std::uint8_t>(tries_), 0xFF, 0xFF});
  }
  return exactly(data, command);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): likewise.
SimulatedCard::Answer SimulatedCard::get_challenge(const Command& command) {
  return command.p1 == 0 && command.p2 == 0 ? exactly(random_data(command.p3), command)
                                            : Answer{0x6B00};
}

}  // namespace belpic::simulator

#pragma once

#include <optional>

#include "apdu/transaction.hpp"

namespace belpic::apdu {

/// A reader's own keypad (PC/SC part 10). The PIN goes from it to the card without reaching us.
class Pinpad {
 public:
  /// Asks the reader for its features. Empty if it has no pad.
  static std::optional<Pinpad> of(const Connection& connection);

  /// Both wait for the user and return the card's answer. They throw `pin_cancelled` or
  /// `pin_malformed` when the pad sent the card nothing.
  Response verify(Transaction& transaction, PinReference reference) const;
  Response change(Transaction& transaction, PinReference reference) const;

  /// Whether it asks the card for its tries by itself, which costs applet 1.1 one.
  [[nodiscard]] bool sends_empty_verify() const { return sends_empty_verify_; }

 private:
  using ControlCode = unsigned long;

  Pinpad() = default;

  void adopt_digit_limits(ByteView properties);
  static Response ask(Transaction& transaction, std::string_view name, ControlCode code,
                      Bytes settings, const Bytes& command);

  bool sends_empty_verify_ = false;
  ControlCode verify_code_ = 0;
  std::optional<ControlCode> change_code_;
  std::uint8_t min_digits_ = Pin::min_length;
  std::uint8_t max_digits_ = Pin::max_length;
};

}  // namespace belpic::apdu

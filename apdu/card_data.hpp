#pragma once

#include <optional>

#include "belpic/bytes.hpp"

namespace belpic::apdu {

/// The version byte of the applet. Later versions compare greater.
enum class Applet : std::uint8_t { v1_1 = 0x11, v1_7 = 0x17, v1_8 = 0x18 };

/// The newest applet that is issued with this ATR. Empty for an ATR that is not known.
[[nodiscard]] std::optional<Applet> applet_for_atr(ByteView atr);

/// The answer to GET CARD DATA.
class CardData {
 public:
  /// Throws `card_failure` if the answer has the wrong size.
  explicit CardData(Bytes answer);

  [[nodiscard]] const Bytes& bytes() const { return bytes_; }
  [[nodiscard]] ByteView serial() const { return ByteView(bytes_).first(16); }
  [[nodiscard]] Applet applet() const { return Applet{bytes_[21]}; }

  /// Only applet 1.8 tells, and not always.
  [[nodiscard]] std::optional<int> pin_tries() const;

 private:
  Bytes bytes_;
};

}  // namespace belpic::apdu

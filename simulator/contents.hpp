#pragma once

#include "simulator/design.hpp"
#include "simulator/key.hpp"

namespace belpic::simulator {

/// Paths below the master file, in hexadecimal: `DF014031`.
using FileMap = std::map<std::string, Bytes>;

inline constexpr std::uint8_t basic_key = 0x81;
inline constexpr std::uint8_t authentication_key = 0x82;
inline constexpr std::uint8_t signature_key = 0x83;

/// What is written on a chip. Tests change it to make forged or odd cards.
struct CardContents {
  Applet applet = Applet::v1_8;
  Bytes atr;
  Bytes serial;
  FileMap files;
  std::map<std::uint8_t, Key> active_keys;
  bool has_belpic_applet = true;
};

}  // namespace belpic::simulator

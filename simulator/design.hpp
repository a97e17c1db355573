#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace belpic::simulator {

enum class Applet { v1_1, v1_7, v1_8 };

/// A teenager has no signature certificate, and a kid has neither.
enum class HolderKind { adult, teen, kid, resident };

/// Fields by tag.
using Fields = std::map<std::uint8_t, std::string>;

/// What card to issue.
struct CardDesign {
  HolderKind holder = HolderKind::adult;
  Applet applet = Applet::v1_8;
  int curve_bits = 384;
  /// These replace, or add to, the fields of the made-up holder.
  Fields identity;
  Fields address;
};

inline constexpr const char* initial_pin = "1234";

}  // namespace belpic::simulator

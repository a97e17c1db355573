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
  /// Its certificates name this with `/holder` or `/authority` behind it.
  std::string responder;
  bool has_name_in_certificates = false;  ///< The surname from `identity`.
  bool has_expired_certificates = false;
};

inline constexpr const char* initial_pin = "1234";

}  // namespace belpic::simulator

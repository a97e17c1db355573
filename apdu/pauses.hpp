#pragma once

#include <chrono>

// A card that is hurried after an error can refuse the next command, or go mute. All middleware
// that is known to work waits about this long, on every applet.
namespace belpic::apdu {

inline constexpr std::chrono::milliseconds pause_after_correction{10};
inline constexpr std::chrono::milliseconds pause_after_error{25};
inline constexpr std::chrono::milliseconds pause_before_retry{50};

}  // namespace belpic::apdu

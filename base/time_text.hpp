#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace belpic {

[[nodiscard]] inline std::chrono::sys_seconds present_second() {
  return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
}

/// `2026-01-31T14:05:59Z`
[[nodiscard]] std::string iso_time(std::chrono::sys_seconds time);

/// `2026-01-31`, perhaps with `T14:05` or ` 14:05:59`, and then perhaps `Z` or `+01:00`. Without a
/// zone it is local time. Empty for anything else.
[[nodiscard]] std::optional<std::chrono::sys_seconds> parse_iso_time(std::string_view text);

}  // namespace belpic

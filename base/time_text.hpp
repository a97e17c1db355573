#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace belpic {

/// `2026-01-31`, perhaps with `T14:05` or ` 14:05:59`, and then perhaps `Z` or `+01:00`. Without a
/// zone it is local time. Empty for anything else.
[[nodiscard]] std::optional<std::chrono::sys_seconds> parse_iso_time(std::string_view text);

}  // namespace belpic

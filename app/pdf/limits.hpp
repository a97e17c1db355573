#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "pdf/damage.hpp"

namespace belpic::pdf {

struct Limits {
  std::uint64_t memory_in_mebibytes = 0;
  std::optional<std::chrono::seconds> time;
};

/// Runs `read`, and turns whatever qpdf throws into `bad_input`. qpdf has no limit of its own on
/// what a compressed table may grow to, so the process gets one for that while; threads take turns.
void within(Limits limits, const std::function<void()>& read);

/// Throws `PastLimit` once the time of the enclosing `within` is up.
void check_time();

}  // namespace belpic::pdf

#pragma once

#include <string>

#include "belpic/error.hpp"

namespace belpic::report {

/// What to do about trouble in reaching a card.
[[nodiscard]] std::string remedy_for(ErrorCode code);

/// Why a program in a sandbox cannot use the card, and what to do. `folder` is below the home.
[[nodiscard]] std::string sandbox_advice(const std::string& program, bool is_snap,
                                         const std::string& folder);

}  // namespace belpic::report

#pragma once

#include "viewer/answers.hpp"
#include "viewer/card_monitor.hpp"

namespace belpic::viewer {

/// A sight for card.js, in the user's language.
[[nodiscard]] Json page_state(const Sight& sight);

}  // namespace belpic::viewer

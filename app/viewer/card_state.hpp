#pragma once

#include "viewer/answers.hpp"
#include "viewer/card_monitor.hpp"

namespace belpic::viewer {

/// A title, and what to do. The sight must have a problem.
[[nodiscard]] std::pair<std::string, std::string> words_for_problem(const Sight& sight);

/// A sight for card.js, in the user's language.
[[nodiscard]] Json page_state(const Sight& sight);

}  // namespace belpic::viewer

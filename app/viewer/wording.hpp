#pragma once

#include "viewer/card_monitor.hpp"

// What the page and the web applications are told of a sight.
namespace belpic::viewer {

/// The page itself, in the user's language. It holds nothing of a card.
[[nodiscard]] std::string page_html();

/// One line of JSON for viewer.js.
[[nodiscard]] std::string page_state(const Sight& sight);

struct Answer {
  int status;
  std::string json;
};

/// For /v1/card.
[[nodiscard]] Answer card_answer(const Sight& sight);
[[nodiscard]] Answer refusal(int status, const std::string& name, const std::string& message);

}  // namespace belpic::viewer

#pragma once

#include "report/reading.hpp"

namespace belpic::report {

/// As text, whatever it holds.
[[nodiscard]] std::string as_html(std::string_view text);

/// The card as elements, for card.css. The viewer shows the same.
[[nodiscard]] std::string html_of_card(const Reading& reading, const Report& report);

/// One self-contained page.
[[nodiscard]] std::string to_html(const Reading& reading, const Report& report);

}  // namespace belpic::report

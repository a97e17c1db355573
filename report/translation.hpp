#pragma once

#include "base/message.hpp"

namespace belpic::report {

/// In the user's language. JSON and the log take `english()` instead.
[[nodiscard]] std::string translated(const Message& message);

/// A `sentence`, translated at once.
[[nodiscard]] std::string tr(std::string_view pattern, std::vector<Message> parts = {});

/// The text with spaces behind it, up to so many characters.
[[nodiscard]] std::string padded(const std::string& text, std::size_t width);
[[nodiscard]] std::size_t width_of(std::string_view text);

}  // namespace belpic::report

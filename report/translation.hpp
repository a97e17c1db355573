#pragma once

#include <map>

#include "base/message.hpp"

namespace belpic::report {

/// From each English pattern to the same in the user's language. Empty for English.
using Catalogue = std::map<std::string_view, std::string_view>;
[[nodiscard]] const Catalogue& users_catalogue();

/// For all that this process translates from now on. It starts as the command.
void speak_as(Face face);

/// In the user's language. JSON and the log take `english()` instead.
[[nodiscard]] std::string translated(const Message& message);

/// A `sentence`, translated at once.
[[nodiscard]] std::string tr(std::string_view pattern, std::vector<Message> parts = {});

/// The text with spaces behind it, up to so many characters.
[[nodiscard]] std::string padded(const std::string& text, std::size_t width);
[[nodiscard]] std::size_t width_of(std::string_view text);

}  // namespace belpic::report

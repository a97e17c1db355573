#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace belpic::report {

/// `sentence`, in the user's language.
[[nodiscard]] std::string tr(std::string_view pattern, const std::vector<std::string>& parts = {});

/// For a sentence that a lower layer has finished in English: the library's reasons and errors are
/// the same in every language, as JSON and the log must be. An unknown one stays as it is.
[[nodiscard]] std::string translated(std::string_view finished);

/// The text with spaces behind it, up to so many characters.
[[nodiscard]] std::string padded(const std::string& text, std::size_t width);
[[nodiscard]] std::size_t width_of(std::string_view text);

}  // namespace belpic::report

#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

namespace belpic {

/// Without the white space and zero bytes at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The non-empty runs between any of the separators.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text,
                                                  std::string_view separators);

[[nodiscard]] std::string without(std::string_view text, std::string_view characters);

/// False for empty text.
[[nodiscard]] bool all_digits(std::string_view text);

/// Empty unless the text is one to nine decimal digits.
[[nodiscard]] std::optional<int> parse_decimal(std::string_view text);

[[nodiscard]] std::string zero_padded(int number, std::size_t width);
/// `1986-01-31`, in UTC.
[[nodiscard]] std::string iso_day(std::chrono::sys_seconds time);

/// `1986-01-31 14:05 CET`
[[nodiscard]] std::string local_time(std::chrono::system_clock::time_point time);

[[nodiscard]] std::string ascii_upper(std::string_view text);
[[nodiscard]] std::string replace_all(std::string_view text, std::string_view from,
                                      std::string_view to);

[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// Up to the first byte that is not UTF-8.
[[nodiscard]] std::string_view utf8_prefix(std::string_view text);
[[nodiscard]] bool is_utf8(std::string_view text);

/// At most `size` bytes, not ending inside a character.
[[nodiscard]] std::string_view truncated(std::string_view text, std::size_t size);

/// Replaces what could steer a terminal or reorder a line: control characters, bidirectional
/// controls and bytes that are not UTF-8.
[[nodiscard]] std::string replace_controls(std::string_view text,
                                           const std::function<std::string(char32_t)>& spell);

/// The text with its controls spelled `\u001B`, which reads well and is also valid in JSON.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace belpic

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace belpic {

/// Converts between two of iconv's encodings. Empty if the text does not fit either.
[[nodiscard]] std::optional<std::string> recode(std::string_view text, const char* from,
                                                const char* to);

/// Keeps what is UTF-8, and reads any other byte as Windows-1252.
[[nodiscard]] std::string to_utf8(std::string_view text);

/// True if the text starts as UTF-16 does: with its byte-order mark, or with ASCII in that form.
[[nodiscard]] bool starts_as_utf16(std::string_view text);

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes are left as they are.
/// Throws `bad_input` for broken UTF-16.
[[nodiscard]] std::string unwrap_text_file(std::string_view contents);

}  // namespace belpic

#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace belpic {

enum class Language : std::uint8_t { english, dutch, french, german };

/// `en`, `nl`, `fr` or `de`.
[[nodiscard]] const char* code_of(Language language);

[[nodiscard]] std::optional<Language> language_with_code(std::string_view code);

/// The locale that the environment names for a category such as `LC_CTYPE`. It may not exist.
[[nodiscard]] std::string locale_for(const char* category);

/// By LANGUAGE, LC_ALL, LC_MESSAGES and LANG themselves: a host need not have called setlocale, and
/// the locale need not be generated.
[[nodiscard]] Language users_language();

/// For the whole process, above the environment's. Empty takes that back.
void choose_language(std::optional<Language> language);

}  // namespace belpic

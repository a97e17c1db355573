#include "base/language.hpp"

#include <array>
#include <atomic>

#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic {
namespace {

constexpr auto no_choice = static_cast<Language>(0xFF);

std::atomic<Language>& chosen_language() {
  static std::atomic<Language> chosen = no_choice;
  return chosen;
}

}  // namespace

const char* code_of(Language language) {
  return std::array{"en", "nl", "fr", "de"}.at(static_cast<std::size_t>(language));
}

std::string locale_for(const char* category) {
  for (const char* const name : {"LC_ALL", category, "LANG"}) {
    if (const auto value = settings::variable(name)) {
      return *value;
    }
  }
  return "C";
}

std::optional<Language> language_with_code(std::string_view code) {
  for (const Language language :
       {Language::english, Language::dutch, Language::french, Language::german}) {
    if (ascii_upper(trimmed(code)) == ascii_upper(code_of(language))) {
      return language;
    }
  }
  return std::nullopt;
}

Language users_language() {
  if (const Language chosen = chosen_language(); chosen != no_choice) {
    return chosen;
  }
  std::optional<Language> found;
  const std::string wishes =
      settings::variable("LANGUAGE").value_or("") + ':' + locale_for("LC_MESSAGES");
  for (const std::string_view wish : split(wishes, ":")) {
    found = found ? found : language_with_code(wish.substr(0, wish.find_first_of("_-.@")));
  }
  return found.value_or(Language::english);
}

void choose_language(std::optional<Language> language) {
  chosen_language() = language.value_or(no_choice);
}

}  // namespace belpic

#include "base/language.hpp"

#include <array>

#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic {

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

Language users_language() {
  const std::string wishes =
      settings::variable("LANGUAGE").value_or("") + ':' + locale_for("LC_MESSAGES");
  for (const std::string_view wish : split(wishes, ":")) {
    for (const Language language :
         {Language::english, Language::dutch, Language::french, Language::german}) {
      if (wish.substr(0, wish.find_first_of("_-.@")) == code_of(language)) {
        return language;
      }
    }
  }
  return Language::english;
}

}  // namespace belpic

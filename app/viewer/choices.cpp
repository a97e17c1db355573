#include "viewer/choices.hpp"

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/encoding.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "viewer/answers.hpp"

namespace belpic::viewer {
namespace {

constexpr std::size_t max_choices_size = 4096;  // This also bounds the depth.

std::filesystem::path choices_file() {
  return settings::xdg_folder("XDG_CONFIG_HOME", ".config").value_or("/nonexistent") /
         "belpic/viewer.json";
}

/// Empty if the file is there but cannot be used.
std::optional<Json> stored_choices() try {
  std::error_code absent;
  const Bytes bytes =
      exists(choices_file(), absent) ? read_file(choices_file(), max_choices_size) : Bytes();
  const std::string text = to_utf8(unwrap_text_file(text_of(bytes)));
  const Json stored = Json::parse(trimmed(text).empty() ? "{}" : text, nullptr, false);
  return stored.is_object() ? std::optional<Json>(std::in_place, stored) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace

Choices Choices::load() {
  std::optional<Json> stored = stored_choices();
  if (!stored) {
    return {.problem =
                sentence("{} is damaged or cannot be read, so your saved settings are not used",
                         {choices_file()})};
  }
  Json& values = *stored;
  const auto text = [&values](const char* key) {
    return values[key].is_string() ? values[key].get<std::string>() : "";
  };
  return {language_with_code(text("language")), text("reader"), values["online"] == true};
}

void Choices::save() const {
  Json stored = stored_choices().value_or(Json::object());
  stored.emplace("version", 1);
  stored.update({{"language", language ? code_of(*language) : ""},
                 {"reader", reader},
                 {"online", is_online}});
  std::error_code failure;  // Writing the file reports it.
  create_directories(choices_file().parent_path(), failure);
  replace_file(choices_file(), one_line(stored));
}

}  // namespace belpic::viewer

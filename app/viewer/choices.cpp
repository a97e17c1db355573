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

Json stored_choices() try {
  const Bytes bytes = read_file(choices_file(), max_choices_size);
  const Json stored = Json::parse(to_utf8(unwrap_text_file(text_of(bytes))), nullptr, false);
  return stored.is_object() ? stored : Json::object();
} catch (const Error&) {
  return Json::object();
}

}  // namespace

Choices Choices::load() {
  Json stored = stored_choices();
  const auto text = [&stored](const char* key) {
    return stored[key].is_string() ? stored[key].get<std::string>() : "";
  };
  return {language_with_code(text("language")), text("reader"), stored["online"] == true};
}

void Choices::save() const {
  Json stored = stored_choices();
  stored.emplace("version", 1);
  stored.update({{"language", language ? code_of(*language) : ""},
                 {"reader", reader},
                 {"online", is_online}});
  std::error_code failure;  // Writing the file reports it.
  create_directories(choices_file().parent_path(), failure);
  replace_file(choices_file(), one_line(stored));
}

}  // namespace belpic::viewer

#include "viewer/choices.hpp"

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/encoding.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "jobs/office.hpp"
#include "report/json.hpp"

namespace belpic::viewer {
namespace {

constexpr std::size_t max_choices_size = 4096;

std::filesystem::path choices_file() {
  return choices_folder() / "viewer.json";
}

/// Empty if the file is there but cannot be used.
std::optional<report::Record> stored_choices() try {
  std::error_code absent;
  const Bytes bytes =
      exists(choices_file(), absent) ? read_file(choices_file(), max_choices_size) : Bytes();
  const bool is_blank = trimmed(unwrap_text_file(text_of(bytes))).empty();
  return std::optional<report::Record>(
      std::in_place, is_blank ? report::Record::object() : report::parse_record(bytes));
} catch (const Error&) {
  return std::nullopt;
}

Choices office_choices() try {
  const auto office = jobs::OfficeDefaults::load();
  return {.is_online = office.is_online, .timestamp_service = office.timestamp_service};
} catch (const Error& error) {
  return {.office_problem =
              sentence("your administrator's settings are not used: {}", {message_of(error)})};
}

}  // namespace

std::filesystem::path choices_folder() {
  return settings::xdg_folder("XDG_CONFIG_HOME", ".config").value_or("/nonexistent") / "belpic";
}

Choices Choices::load() {
  Choices choices = office_choices();
  std::optional<report::Record> stored = stored_choices();
  if (!stored) {
    choices.problem = sentence(
        "{} is damaged or cannot be read, so your saved settings are not used", {choices_file()});
    return choices;
  }
  report::Record& values = *stored;
  const auto text = [&values](const char* key) {
    return values[key].is_string() ? values[key].get<std::string>() : "";
  };
  choices.language = language_with_code(text("language"));
  choices.reader = text("reader");
  choices.is_online = values["online"].is_boolean() ? values["online"] == true : choices.is_online;
  choices.keeps_lists_fresh = values["fresh_lists"] == true;
  choices.is_lasting = values["lasting"] == true;
  if (!text("timestamp_service").empty()) {
    choices.timestamp_service = text("timestamp_service");
  }
  return choices;
}

void Choices::save() const {
  const Choices before = load();
  report::Record stored = stored_choices().value_or(report::Record::object());
  stored.emplace("version", 1);
  stored.update({{"language", language ? code_of(*language) : ""},
                 {"reader", reader},
                 {"fresh_lists", keeps_lists_fresh},
                 {"lasting", is_lasting}});
  if (is_online != before.is_online) {
    stored["online"] = is_online;
  }
  if (timestamp_service != before.timestamp_service) {
    stored["timestamp_service"] = timestamp_service;
  }
  std::error_code failure;  // Writing the file reports it.
  create_directories(choices_folder(), failure);
  replace_file(choices_file(), json_text(stored, report::JsonLayout::one_line));
}

}  // namespace belpic::viewer

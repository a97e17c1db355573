#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/message.hpp"
#include "belpic/bytes.hpp"
#include "belpic/date.hpp"

// What a subcommand found, apart from how it is written. Its text is raw; the writers
// for people translate it, and each writer escapes it.
namespace belpic::report {

struct Row {
  using Value = std::variant<std::monostate, bool, int, std::string>;

  std::string key;  ///< In JSON. Empty for a row that only people see.
  Value value;
  Message caption;  ///< For people. They do not see a row that lacks this or its text.
  Message text;

  [[nodiscard]] bool is_for_people() const { return !caption.empty() && !text.empty(); }
};

[[nodiscard]] Row text_row(std::string key, Message caption, const std::string& text);

/// A date that could not be read is null in JSON, and people see it as it was written.
[[nodiscard]] Row date_row(std::string key, Message caption, const std::optional<Date>& date,
                           const std::string& as_written = {});

struct Section {
  std::string key;  ///< Empty for the top level of JSON.
  std::string title;
  std::vector<Row> rows;
};

struct Report {
  std::vector<Section> sections;
  std::vector<Assessment> checks;
  std::string verdict;  ///< In the user's language.

  [[nodiscard]] bool has_failed() const;
};

[[nodiscard]] const char* name_of(CheckStatus status);

/// For people.
[[nodiscard]] std::string word_for(CheckStatus status);

enum class JsonLayout { indented, one_line };

[[nodiscard]] std::string to_text(const Report& report);
[[nodiscard]] std::string to_json(const Report& report, JsonLayout layout);
[[nodiscard]] std::vector<std::string> cells_of(const Report& report,
                                                const std::vector<std::string>& keys);
[[nodiscard]] std::string to_csv(const std::vector<std::string>& cells);

}  // namespace belpic::report

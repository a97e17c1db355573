#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "report/report.hpp"

namespace belpic::report {
namespace {

bool starts_formula(std::string_view text) {
  static constexpr std::array<std::string_view, 8> starts{"=",  "+",  "-",  "@",
                                                          "＝", "＋", "－", "＠"};
  text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
  return std::ranges::any_of(starts, [text](auto start) { return text.starts_with(start); });
}

// An apostrophe makes a spreadsheet take a cell as text. One that is set for Belgium splits lines
// at semicolons, so a cell can also start after any of those.
std::string as_csv_cell(const std::string& raw) {
  const std::string text = printable(raw);
  std::string cell;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if ((index == 0 || text[index - 1] == ';') && starts_formula(text.substr(index))) {
      cell += '\'';
    }
    cell += text[index];
  }
  const bool needs_quotes = cell.find_first_of(",;\"") != std::string::npos;
  return needs_quotes ? '"' + replace_all(cell, "\"", "\"\"") + '"' : cell;
}

std::string text_of_value(const Row& row) {
  if (const auto* const number = std::get_if<int>(&row.value)) {
    return std::to_string(*number);
  }
  const auto* const text = std::get_if<std::string>(&row.value);
  return text != nullptr ? *text : row.text.english();
}

}  // namespace

std::vector<std::string> cells_of(const Report& report, const std::vector<std::string>& keys) {
  std::vector<std::string> cells(keys.size());
  for (const Section& section : report.sections) {
    for (const Row& row : section.rows) {
      if (const auto key = std::ranges::find(keys, row.key); key != keys.end()) {
        cells[static_cast<std::size_t>(key - keys.begin())] = text_of_value(row);
      }
    }
  }
  return cells;
}

std::string to_csv(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    line += (&cell == cells.data() ? "" : ",") + as_csv_cell(cell);
  }
  return (line.empty() ? "\"\"" : line) + '\n';
}

}  // namespace belpic::report

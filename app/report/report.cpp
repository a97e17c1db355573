#include "report/report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"

namespace belpic::report {

Row text_row(std::string key, std::string caption, const std::string& text) {
  return {std::move(key), text, std::move(caption), text};
}

Row date_row(std::string key, std::string caption, const std::optional<Date>& date,
             const std::string& as_written) {
  return date ? text_row(std::move(key), std::move(caption), date->iso())
              : Row{std::move(key), {}, std::move(caption), as_written};
}

bool Report::has_failed() const {
  return std::ranges::count(checks, CheckStatus::failed, &Check::status) != 0;
}

const char* name_of(CheckStatus status) {
  switch (status) {
    case CheckStatus::ok: return "ok";
    case CheckStatus::failed: return "failed";
    default: return "skipped";
  }
}

std::string to_text(const Report& report) {
  std::string text;
  for (const Section& section : report.sections) {
    std::string rows;
    for (const Row& row : section.rows) {
      if (row.is_for_people()) {
        rows += fmt::format("  {:<22} {}\n", row.caption, printable(row.text));
      }
    }
    if (!rows.empty()) {
      text += section.title + '\n' + rows + '\n';
    }
  }
  if (!report.checks.empty()) {
    text += "Checks\n";
    for (const Check& check : report.checks) {
      const std::string status = name_of(check.status);
      text += fmt::format("  {:<22} {:<8} {}\n", check.name,
                          check.status == CheckStatus::failed ? ascii_upper(status) : status,
                          printable(check.reason));
    }
    text += '\n';
  }
  return report.verdict.empty() ? text : text + report.verdict + '\n';
}

}  // namespace belpic::report

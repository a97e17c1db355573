#include "report/report.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "report/translation.hpp"

namespace belpic::report {

namespace {

/// English keeps the names that JSON and the manual use.
constexpr std::array check_names{phrase("photo"),
                                 phrase("identity_signature"),
                                 phrase("address_signature"),
                                 phrase("register_certificate"),
                                 phrase("chip"),
                                 phrase("validity"),
                                 phrase("revocation"),
                                 phrase("national_number"),
                                 phrase("card_number"),
                                 phrase("hash"),
                                 phrase("test_card"),
                                 phrase("barcodes_agree")};

std::size_t caption_width(const Report& report) {
  std::size_t width = 22;
  for (const Section& section : report.sections) {
    for (const Row& row : section.rows) {
      width = std::max(width, row.is_for_people() ? width_of(translated(row.caption)) : 0);
    }
  }
  for (const char* const name : check_names) {
    width = std::max(width, width_of(tr(name)));
  }
  return width + 1;
}

}  // namespace

Row text_row(std::string key, Message caption, const std::string& text) {
  return {std::move(key), text, std::move(caption), text};
}

Row date_row(std::string key, Message caption, const std::optional<Date>& date,
             const std::string& as_written) {
  return date ? text_row(std::move(key), std::move(caption), date->iso())
              : Row{std::move(key), {}, std::move(caption), as_written};
}

bool Report::has_failed() const {
  return std::ranges::count(checks, CheckStatus::failed, &Assessment::status) != 0;
}

const char* name_of(CheckStatus status) {
  switch (status) {
    case CheckStatus::ok: return "ok";
    case CheckStatus::failed: return "failed";
    default: return "skipped";
  }
}

std::string word_for(CheckStatus status) {
  switch (status) {
    case CheckStatus::ok: return tr("ok");
    case CheckStatus::failed: return tr("FAILED");
    default: return tr("skipped");
  }
}

std::string to_text(const Report& report) {
  const std::size_t width = caption_width(report);
  std::string text;
  for (const Section& section : report.sections) {
    std::string rows;
    for (const Row& row : section.rows) {
      if (row.is_for_people()) {
        rows +=
            "  " + padded(translated(row.caption), width) + printable(translated(row.text)) + '\n';
      }
    }
    if (!rows.empty()) {
      text += tr(section.title) + '\n' + rows + '\n';
    }
  }
  if (!report.checks.empty()) {
    text += tr("Checks") + '\n';
    for (const Assessment& check : report.checks) {
      text += "  " + padded(tr(check.name), width) +
              padded(word_for(check.status), width_of(word_for(CheckStatus::skipped)) + 1) + ' ' +
              printable(translated(check.reason)) + '\n';
    }
    text += '\n';
  }
  return report.verdict.empty() ? text : text + report.verdict + '\n';
}

}  // namespace belpic::report

#include <fmt/format.h>

#include "base/text.hpp"
#include "crypto/encoding.hpp"
#include "report/report.hpp"

namespace belpic::report {
namespace {

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Identity card</title>
<style>
  body { font: 16px/1.45 system-ui, sans-serif; color: #1c2127; background: #fff;
         max-width: 50rem; margin: 2rem auto; padding: 0 1rem; }
  header { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: center; }
  header div { flex: 1 1 16rem; min-width: 0; }
  img { width: 150px; border: 1px solid #c8ccd2; border-radius: 4px; }
  h1 { font-size: 1.7rem; margin: 0 0 .75rem; }
  h2 { font-size: 1.1rem; margin: 1.75rem 0 .25rem; }
  h1, td { overflow-wrap: anywhere; }
  table { width: 100%; border-collapse: collapse; }
  th, td { text-align: left; vertical-align: top; padding: .3rem .75rem .3rem 0;
           border-top: 1px solid #e3e6ea; }
  th { width: 30%; font-weight: normal; color: #565e68; }
  p { margin: 0; padding: .6rem .9rem; border-left: 4px solid; background: #f4f5f7; }
  .ok, .failed, .skipped { font-weight: 600; }
  td[class] { width: 4.5rem; white-space: nowrap; }
  .ok { color: #14692e; } .failed { color: #b3261e; } .skipped { color: #7a5a00; }
</style>
)";

std::string as_html(std::string_view text) {
  std::string html;
  for (const char character : printable(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(character) != std::string_view::npos;
    html += is_markup ? fmt::format("&#{};", int{character}) : std::string(1, character);
  }
  return html;
}

std::string html_table(const std::string& title, const std::string& rows) {
  return rows.empty() ? "" : fmt::format("<h2>{}</h2>\n<table>\n{}</table>\n", title, rows);
}

}  // namespace

std::string to_html(const Report& report, const std::string& heading,
                    const std::optional<Bytes>& photo, bool is_verified) {
  std::string page(page_head);
  page += "<header>\n";
  if (photo) {
    page += fmt::format("<img alt=\"The holder's photo\" src=\"data:image/jpeg;base64,{}\">\n",
                        crypto::to_base64(*photo));
  }
  const CheckStatus unverified = report.has_failed() ? CheckStatus::failed : CheckStatus::skipped;
  page +=
      fmt::format("<div><h1>{}</h1>\n<p class=\"{}\">{}</p></div>\n</header>\n", as_html(heading),
                  name_of(is_verified ? CheckStatus::ok : unverified), as_html(report.verdict));
  for (const Section& section : report.sections) {
    std::string rows;
    for (const Row& row : section.rows) {
      if (row.is_for_people()) {
        rows += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", row.caption, as_html(row.text));
      }
    }
    page += html_table(section.title, rows);
  }
  std::string rows;
  for (const Check& check : report.checks) {
    rows += fmt::format("<tr><th>{0}</th><td class=\"{1}\">{1}</td><td>{2}</td></tr>\n", check.name,
                        name_of(check.status), as_html(check.reason));
  }
  return page + html_table("Checks", rows) + "</html>\n";
}

}  // namespace belpic::report

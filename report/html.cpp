#include "report/html.hpp"

#include <fmt/format.h>

#include "base/language.hpp"
#include "base/text.hpp"
#include "crypto/certificate.hpp"
#include "crypto/encoding.hpp"
#include "embedded/card_css.hpp"
#include "report/translation.hpp"

namespace belpic::report {
namespace {

constexpr std::string_view page_frame = R"(<!DOCTYPE html>
<html lang="{}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>
{}</style>
<main>
{}</main>
</html>
)";

std::string html_section(std::string_view kind, const std::string& title, const std::string& rows) {
  return rows.empty()
             ? ""
             : fmt::format("<section class=\"{}\"><h2>{}</h2>\n<table>\n{}</table></section>\n",
                           kind, as_html(title), rows);
}

std::string html_header(const Reading& reading, const Report& report) {
  const CheckStatus unverified = report.has_failed() ? CheckStatus::failed : CheckStatus::skipped;
  const std::string photo =
      !reading.photo
          ? ""
          : fmt::format("<img id=\"photo\" alt=\"{}\" src=\"data:image/jpeg;base64,{}\">\n",
                        as_html(tr("The holder's photo")), crypto::to_base64(*reading.photo));
  return fmt::format(
      "<header>\n{}<div><h1>{}</h1>\n<p id=\"verdict\" class=\"{}\">{}</p>\n<p "
      "class=\"when\">{}</p></div>\n</header>\n",
      photo, as_html(reading.name().empty() ? tr("Identity card") : reading.name()),
      name_of(reading.is_verified() ? CheckStatus::ok : unverified), as_html(report.verdict),
      as_html(reading.time ? tr("Read on {}", {local_time(*reading.time)})
                           : tr("A saved copy, which does not say when the card was read.")));
}

std::string certificate_rows(const Reading& reading) {
  std::string rows;
  for (const CertificateLine& line : certificate_lines(reading)) {
    rows += html_row(line.purpose, line.summary);
  }
  return rows;
}

}  // namespace

std::vector<CertificateLine> certificate_lines(const Reading& reading) {
  std::vector<CertificateLine> lines;
  for (const auto& [file, purpose] :
       {std::pair(CardFile::authentication_certificate, tr("For logging in")),
        {CardFile::signature_certificate, tr("For signing")},
        {CardFile::ca_certificate, tr("Their issuer")},
        {CardFile::root_certificate, tr("Root")},
        {CardFile::register_certificate, tr("National Register")}}) {
    if (const auto found = reading.certificates.find(file); found != reading.certificates.end()) {
      const Certificate& certificate = found->second;
      lines.push_back({file, purpose,
                       crypto::parse_certificate(certificate.der).subject.common_name + ", " +
                           tr("from {} to {}",
                              {iso_day(certificate.not_before), iso_day(certificate.not_after)})});
    } else if (reading.unreadable_certificates.contains(file)) {
      lines.push_back(
          {file, purpose, tr("could not be read: {}", {reading.unreadable_certificates.at(file)})});
    }
  }
  return lines;
}

std::string as_html(std::string_view text) {
  std::string html;
  for (const char character : printable(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(character) != std::string_view::npos;
    html += is_markup ? fmt::format("&#{};", int{character}) : std::string(1, character);
  }
  return html;
}

std::string html_row(const std::string& caption, const std::string& text) {
  return fmt::format("<tr><th scope=\"row\">{}</th><td>{}</td></tr>\n", as_html(caption),
                     as_html(text));
}

std::string whole_page(const std::string& title, const std::string& elements) {
  return fmt::format(page_frame, code_of(users_language()), as_html(title), embedded::card_css,
                     elements);
}

std::string html_of_card(const Reading& reading, const Report& report) {
  std::string html = html_header(reading, report);
  for (const Section& section : report.sections) {
    std::string rows;
    for (const Row& row : section.rows) {
      rows += row.is_for_people() ? html_row(translated(row.caption), translated(row.text)) : "";
    }
    html += html_section(section.key, tr(section.title), rows);
  }
  std::string rows;
  for (const Assessment& check : report.checks) {
    rows += fmt::format("<tr><th scope=\"row\">{}</th><td class=\"{}\">{}</td><td>{}</td></tr>\n",
                        as_html(title_of(check)), name_of(check.status),
                        as_html(word_for(check.status)), as_html(translated(check.reason)));
  }
  return html + html_section("checks", tr("Checks"), rows) +
         html_section("certificates", tr("Certificates"), certificate_rows(reading));
}

std::string to_html(const Reading& reading, const Report& report) {
  return whole_page(tr("Identity card"), html_of_card(reading, report));
}

}  // namespace belpic::report

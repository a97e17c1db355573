#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "report/html.hpp"
#include "report/translation.hpp"
#include "verdicts/verdict_report.hpp"

namespace belpic::verdicts {
namespace {

using report::as_html;
using report::html_row;
using report::tr;
using report::translated;
using report::whole_page;

std::string element(std::string_view tag, const std::string& text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, as_html(text));
}

std::string verdict_box(const verifying::Judgement& judgement) {
  return fmt::format("<p class=\"verdict {}\"><strong>{}</strong> {}</p>\n",
                     verdict_class(judgement), as_html(verdict_word(judgement)),
                     as_html(judgement.is_readable ? verdict_sentence(judgement)
                                                   : translated(judgement.summary.reason)));
}

std::string particulars(const CheckRecord& record) {
  std::string rows = html_row(tr("Checked on"), local_time(record.checked_at));
  if (record.files.as_of) {
    rows += html_row(tr("Judged as of"), local_time(*record.files.as_of));
  }
  for (const auto& [name, digest] : record.fingerprints) {
    std::string hex;  // In lower case, as sha256sum prints it.
    for (const std::uint8_t byte : digest) {
      hex += fmt::format("{:02x}", byte);
    }
    rows += html_row(tr("SHA-256 of {}", {name}), hex);
  }
  return "<table>\n" + rows + html_row(tr("Checked with"), "belpic " BELPIC_VERSION) + "</table>\n";
}

std::string signers(const verifying::Judgement& judgement) {
  std::string items;
  for (const verifying::JudgedSignature& signature : judgement.signatures) {
    const SignatureAccount account = account_of(signature);
    items += "<li>" + element("h3", account.heading);
    for (const SignatureAccount::Line& line : account.lines) {
      items += element("p", line.text);
    }
    items += "</li>\n";
  }
  return items.empty()
             ? ""
             : element("h2", tr("Signatures")) + "<ol class=\"signatures\">\n" + items + "</ol>\n";
}

std::string omissions(const verifying::Judgement& judgement) {
  std::string items =
      judgement.is_readable ? "" : element("li", tr("Anything: the file could not be read."));
  for (int number = 1; const verifying::JudgedSignature& signature : judgement.signatures) {
    for (const auto& [name, finding] : signature.checks.named()) {
      if (finding->status() == CheckStatus::skipped) {
        items += element("li", tr("Signature {}: {}", {std::to_string(number), finding->reason}));
      }
    }
    if (signature.qualification.kind == trust::Qualification::Kind::unknown) {
      items += element(
          "li", tr("Signature {}: {}", {std::to_string(number),
                                        sentence("whether it is qualified under the EU's law")}));
    }
    ++number;
  }
  return element("h2", tr("What was not checked")) + "<ul>\n" + items +

         element("li", tr("Whether a signer was entitled to sign, and whether what the document "
                          "says is true.")) +
         "</ul>\n";
}

}  // namespace

std::string verdict_html(const std::vector<CheckRecord>& records) {
  std::string html;
  for (const CheckRecord& record : records) {
    html += "<article class=\"record\">\n" +
            element("h1", tr("Signature report: {}", {record.files.name})) +
            verdict_box(record.judgement);
    if (const auto& pair = record.files.pair) {
      html += element("p", tr("This is about the signature in {} and the file {}.",
                              {pair->first, pair->second}));
    }
    html += particulars(record) + signers(record.judgement) + omissions(record.judgement) +
            "</article>\n";
  }
  return whole_page(tr("Signature report"), html);
}

}  // namespace belpic::verdicts

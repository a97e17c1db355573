#include "report/isiplus_report.hpp"

#include "base/text.hpp"
#include "isiplus/assessment.hpp"
#include "report/holder_report.hpp"
#include "report/translation.hpp"

namespace belpic::report {
namespace {

template <class Number>
Row number_row(const char* key, const char* caption, const std::optional<Number>& number) {
  return number ? Row{key, number->digits(), caption, number->formatted()} : Row{key};
}

}  // namespace

Report report_on(const isiplus::Card& card) {
  Section holder{"identity", phrase("Holder")};
  Section details{"card", phrase("ISI+ card")};
  if (const auto& document = card.document) {
    holder.rows = {text_row("surname", phrase("Surname"), document->surname),
                   text_row("firstnames", phrase("First names"), document->first_names),
                   date_row("date_of_birth", phrase("Born on"), document->birth_date),
                   gender_row(document->gender)};
    details.rows = {date_row("validity_begin_date", phrase("Valid from"), document->valid_from),
                    date_row("validity_end_date", phrase("Valid until"), document->valid_until),
                    text_row("collected_at", "", document->collected_at)};
  }
  const isiplus::Numbers numbers = card.numbers();
  holder.rows.push_back(
      number_row("national_number", phrase("National number"), numbers.national_number));
  details.rows.insert(details.rows.begin(),
                      number_row("card_number", phrase("Card number"), numbers.card_number));
  Report report{{holder, details}, assess(card)};
  if (!card.document) {
    report.verdict = tr("Only the numbers were read: the name and dates are missing, and validity "
                        "was NOT checked.") +
                     '\n';
  }
  report.verdict +=
      (report.has_failed()
           ? tr("A CHECK FAILED.")
           : tr("No check failed. That shows a good scan, and no more: anyone can print one.")) +
      '\n';
  return report;
}

}  // namespace belpic::report

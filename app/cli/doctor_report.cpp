#include "cli/doctor_report.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "belpic/card.hpp"
#include "cli/terminal.hpp"
#include "report/report.hpp"
#include "token/finder.hpp"
#include "token/survey.hpp"

namespace belpic::cli {

Exit print_card_report() {
  const token::ReaderView reader = token::Finder().find()->reader();
  std::string text =
      "belpic " BELPIC_VERSION
      ": what this card answers, and what belpic assumes.\n"
      "It holds no name, number, serial or certificate. Times include our pauses.\n\n";
  int surprises = 0;
  for (const token::Observation& seen : token::survey(reader)) {
    surprises += seen.is_as_assumed ? 0 : 1;
    text += fmt::format("{:<7} {:>7}  {:<34} {}{}\n", seen.is_as_assumed ? "ok" : "DIFFERS",
                        seen.time ? fmt::format("{} ms", seen.time->count()) : "", seen.subject,
                        printable(seen.answer),
                        seen.assumed.empty() ? "" : "  (assumed: " + seen.assumed + ')');
  }
  text += '\n';
  for (const Check& check : Card::open(reader.name).verify()) {
    // Not the reasons, which hold the card's dates.
    text += fmt::format("check {}: {}\n", check.name, report::name_of(check.status));
  }
  print(text + fmt::format("\nAnswers that differ: {}\n", surprises));
  return surprises == 0 ? Exit::fine : Exit::check_failed;
}

}  // namespace belpic::cli

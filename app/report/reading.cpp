#include "report/reading.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "report/holder_report.hpp"

namespace belpic::report {
namespace {

std::string verdict_on(const Report& report) {
  if (report.has_failed()) {
    return "NOT VERIFIED: a check failed.";
  }
  if (!is_verified(report.checks)) {
    return "Unverified: checks were skipped, so this data may not be genuine.";
  }
  return std::ranges::count(report.checks, CheckStatus::skipped, &Check::status) == 0
             ? "Verified: the data is genuine, and so is the chip."
             : "Verified: the data is genuine. Whether it is a copy could not be checked.";
}

}  // namespace

Reading read_everything(Card& card, const std::vector<Certificate>& roots) {
  Reading reading{.checks = card.verify(roots)};
  reading.photo = card.photo();
  // One damaged file must not hide the other, or the checks.
  const auto if_sound = [&](const auto& read) {
    try {
      read();
    } catch (const Error& error) {
      if (error.code() != ErrorCode::bad_input) {
        throw;
      }
      reading.damage.emplace_back(error.what());
    }
  };
  if_sound([&] { reading.holder.identity = card.identity().value_or(Identity()); });
  if_sound([&] { reading.holder.address = card.address().value_or(Address()); });
  return reading;
}

Reading read_some_fields(Card& card, const std::string& list) {
  const auto labels = split(list, ", ");
  if (labels.empty()) {
    throw Error(ErrorCode::bad_input, "--fields names no field");
  }
  Reading reading{card.read_fields({labels.begin(), labels.end()})};
  for (const char* const name : {"photo", "identity_signature", "address_signature",
                                 "register_certificate", "chip", "validity"}) {
    reading.checks.push_back({name, CheckStatus::skipped, "single fields are unverified"});
  }
  return reading;
}

Report report_on(const Reading& reading) {
  Report report{holder_sections(reading.holder), reading.checks};
  std::ranges::move(raw_sections(reading.holder), std::back_inserter(report.sections));
  report.sections.push_back({.rows = {{"verified", is_verified(reading.checks)}}});
  report.verdict = verdict_on(report);
  return report;
}

}  // namespace belpic::report

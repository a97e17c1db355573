#include <algorithm>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/holder_report.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {
namespace {

struct ReadOptions {
  CardOptions card;
  std::vector<std::string> roots;
  bool json = false;
  std::optional<std::string> html;
  std::optional<std::string> photo;
  std::optional<std::string> fields;
};

struct Reading {
  Holder holder;
  std::optional<Bytes> photo;
  std::vector<Check> checks;
  std::vector<std::string> damage;
};

Reading read_everything(Card& card, const std::vector<Certificate>& roots) {
  const ReadingProgress progress(card);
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
  const ReadingProgress progress(card);
  Reading reading{card.read_fields({labels.begin(), labels.end()})};
  for (const char* const name : {"photo", "identity_signature", "address_signature",
                                 "register_certificate", "chip", "validity"}) {
    reading.checks.push_back({name, CheckStatus::skipped, "single fields are unverified"});
  }
  return reading;
}

std::string verdict_on(const Report& report) {
  if (report.exit_code() != Exit::fine) {
    return "NOT VERIFIED: a check failed.";
  }
  if (!is_verified(report.checks)) {
    return "Unverified: checks were skipped, so this data may not be genuine.";
  }
  return std::ranges::count(report.checks, CheckStatus::skipped, &Check::status) == 0
             ? "Verified: the data is genuine, and so is the chip."
             : "Verified: the data is genuine. Whether it is a copy could not be checked.";
}

Report report_on(const Reading& reading) {
  Report report{holder_sections(reading.holder), reading.checks};
  std::ranges::move(raw_sections(reading.holder), std::back_inserter(report.sections));
  report.sections.push_back({.rows = {{"verified", is_verified(reading.checks)}}});
  report.verdict = verdict_on(report);
  return report;
}

void present(const ReadOptions& options, const Reading& reading, Report report) {
  if (options.json) {
    print(to_json(report, JsonLayout::indented));
    return;
  }
  if (options.fields) {
    report.checks.clear();
    report.verdict = "Unverified: no signature covers single fields.";
  }
  if (!options.html) {
    print(to_text(report));
    return;
  }
  const Identity& identity = reading.holder.identity;
  const std::string name(trimmed(identity.first_names() + ' ' + identity.surname()));
  const std::string page = to_html(report, name.empty() ? "Identity card" : name, reading.photo,
                                   is_verified(reading.checks));
  if (options.html == "-") {
    print(page);
  } else {
    write_file(*options.html, page);
    print(report.verdict + '\n');
  }
}

Exit read_card(const ReadOptions& options) {
  std::vector<Certificate> roots;
  for (const std::string& file : options.roots) {
    std::ranges::move(Certificate::load(file), std::back_inserter(roots));
  }
  Card card = options.card.open();
  Reading reading =
      options.fields ? read_some_fields(card, *options.fields) : read_everything(card, roots);
  const Report report = report_on(reading);
  present(options, reading, report);
  if (options.photo && reading.photo) {
    write_file(*options.photo, text_of(*reading.photo));
  } else if (options.photo) {
    reading.damage.push_back("there is no photo to write to " + *options.photo);
  }
  std::ranges::for_each(reading.damage, complain);
  return report.exit_code() == Exit::fine && !reading.damage.empty() ? Exit::bad_usage
                                                                     : report.exit_code();
}

}  // namespace

void declare_read(const Command& belpic) {
  const Command command = belpic.subcommand("read", "Show and verify whose card this is");
  auto& options = command.options<ReadOptions>();
  options.card.declare_with_dump(command);
  command.repeatable("--trust", "ROOT", options.roots, "Also trust this root (PEM or DER)");
  command.flag("--json", options.json, "Print JSON");
  command.option("--html", "FILE", options.html, "Write a self-contained page (- prints it)");
  command.option("--photo", "FILE", options.photo, "Write the photo, a JPEG");
  command.option("--fields", "A,B", options.fields, "Read only these fields, unverified");
  command.conflict("--json", {"--html"});
  command.conflict("--fields", {"--photo"});
  command.action([&options] { return read_card(options); });
}

}  // namespace belpic::cli

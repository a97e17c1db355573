#include <algorithm>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "report/reading.hpp"

namespace belpic::cli {
namespace {

using report::Reading;
using report::Report;

struct ReadOptions {
  CardOptions card;
  std::vector<std::string> roots;
  bool json = false;
  std::optional<std::string> html;
  std::optional<std::string> photo;
  std::optional<std::string> fields;
};

void present(const ReadOptions& options, const Reading& reading, Report report) {
  if (options.json) {
    print(to_json(report, report::JsonLayout::indented));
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
  if (options.photo == "-" && (options.json || options.html)) {
    throw Error(ErrorCode::bad_input, "--photo - takes all of the output; give it a file");
  }
  std::vector<Certificate> roots;
  for (const std::string& file : options.roots) {
    std::ranges::move(Certificate::load(file), std::back_inserter(roots));
  }
  Card card = options.card.open();
  Reading reading = [&] {
    const ReadingProgress progress(card);
    return options.fields ? report::read_some_fields(card, *options.fields)
                          : report::read_everything(card, roots);
  }();
  const Report report = report_on(reading);
  if (options.photo == "-") {
    complain(report.verdict);
  } else {
    present(options, reading, report);
  }
  if (options.photo && reading.photo) {
    write_output(*options.photo, text_of(*reading.photo));
  } else if (options.photo) {
    reading.damage.push_back("there is no photo to write to " + *options.photo);
  }
  std::ranges::for_each(reading.damage, complain);
  if (report.has_failed()) {
    return Exit::check_failed;
  }
  return reading.damage.empty() ? Exit::fine : Exit::bad_usage;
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

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "report/eid_file.hpp"
#include "report/html.hpp"
#include "report/json.hpp"

namespace belpic::cli {
namespace {

struct ReadOptions {
  CardOptions card;
  CheckOptions checks;
  bool json = false;
  bool strict = false;
  std::optional<std::string> html;
  std::optional<std::string> photo;
  std::optional<std::string> eid;
  std::optional<std::string> fields;
  std::optional<std::string> nonce;
  std::optional<std::string> origin;
  std::optional<std::string> proof;
};

std::optional<library::Challenge> challenge_in(const ReadOptions& options) {
  if (options.nonce && options.origin) {
    return library::Challenge(*options.nonce, *options.origin);
  }
  if (options.nonce || options.origin || options.proof) {
    throw Failure(ErrorCode::bad_input, sentence("a proof needs both --challenge and --origin"));
  }
  return std::nullopt;
}

report::Reading take_reading(const ReadOptions& options) {
  const std::vector<Certificate> roots = options.checks.roots();
  const auto challenge = challenge_in(options);
  const bool is_online = !options.fields && options.checks.is_online();
  report::Source source = options.card.for_one_card(false).open_source();
  const ReadingProgress progress(source.card);
  if (options.fields) {
    return report::read_some_fields(source.card, *options.fields);
  }
  report::Reading reading = read_everything(source, roots, challenge);
  if (options.eid) {
    read_certificates(source.card, reading);
  }
  if (is_online) {
    reading.checks.push_back(CardInternals::check_revocation(source.card, roots));
  }
  return reading;
}

void present(const ReadOptions& options, const report::Reading& reading, report::Report found) {
  if (options.json) {
    return print(to_json(found, report::JsonLayout::indented));
  }
  if (options.fields) {
    found.checks.clear();
    found.verdict = tr("Unverified: no signature covers single fields.");
  }
  if (options.html) {
    write_output(*options.html, to_html(reading, found));
  }
  if (options.photo == "-" || options.eid == "-" || options.proof == "-") {
    complain(found.verdict);
  } else if (options.html != "-") {
    print(options.html ? found.verdict + '\n' : to_text(found));
  }
}

Exit read_card(const ReadOptions& options) {
  if (std::ranges::count(std::array{options.json, options.html == "-", options.photo == "-",
                                    options.eid == "-", options.proof == "-"},
                         true) > 1) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("only one of --json, --html, --photo, --eid and --proof can go to the output"));
  }
  report::Reading reading = take_reading(options);
  const report::Report found = report_on(reading);
  present(options, reading, found);
  if (options.eid) {
    write_output(*options.eid, to_eid(reading));
  }
  if (options.proof && reading.proof) {
    write_output(*options.proof, report::json_text(report::record_of(*reading.proof),
                                                   report::JsonLayout::indented));
  }
  if (options.photo && reading.photo) {
    write_output(*options.photo, text_of(*reading.photo));
  } else if (options.photo) {
    reading.damage.push_back(sentence("there is no photo to write to {}", {*options.photo}));
  }
  std::ranges::for_each(reading.damage, complain);
  if (found.has_failed() || ((options.strict || reading.is_challenged) && !reading.is_verified())) {
    return Exit::check_failed;
  }
  return reading.damage.empty() ? Exit::fine : Exit::bad_usage;
}

}  // namespace

void declare_read(const Command& belpic) {
  const Command command = belpic.subcommand("read", "Show and verify whose card this is");
  auto& options = command.options<ReadOptions>();
  options.card.declare_with_dump(command);
  options.checks.declare(command);
  command.flag("--strict", options.strict, "Exit 1 unless the card is verified");
  command.flag("--json", options.json, "Print JSON");
  command.option("--html", "FILE", options.html, "Write a self-contained page (- prints it)");
  command.option("--photo", "FILE", options.photo, "Write the photo, a JPEG");
  command.option("--eid", "FILE", options.eid, "Write a file for the official viewer");
  command.option("--fields", "A,B", options.fields, "Read only these fields, unverified");
  command.option("--challenge", "NONCE", options.nonce,
                 "A server's nonce, which the chip must have answered");
  command.option("--origin", "ORIGIN", options.origin, "The site that the challenge is for");
  command.option("--proof", "FILE", options.proof,
                 "Write a proof that the card is there, for that server");
  command.conflict("--proof", {"--from"});
  command.conflict("--json", {"--html"});
  command.conflict("--fields", {"--photo", "--eid", "--online", "--challenge"});
  command.action([&options] { return read_card(options); });
}

}  // namespace belpic::cli

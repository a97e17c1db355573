#include <charconv>
#include <iostream>

#include <nlohmann/json.hpp>
#include <unistd.h>

#include "base/settings.hpp"
#include "base/text.hpp"
#include "base/time_text.hpp"
#include "cli/card_options.hpp"
#include "cli/password.hpp"
#include "cli/service_options.hpp"
#include "cli/subcommands.hpp"
#include "dialog/pin_dialog.hpp"
#include "jobs/batch.hpp"
#include "jobs/preserving.hpp"

namespace belpic::cli {
namespace {

struct SignOptions {
  std::vector<std::string> files;
  std::optional<std::string> output;
  std::optional<std::string> page;
  std::optional<std::string> centre;
  std::optional<std::string> picture;
  std::optional<std::string> password_file;
  bool skip_existing = false;
  bool is_lasting = false;
  bool as_json = false;
  ServiceOptions services;
  CardOptions card;
  signing::Request common;
};

int page_in(std::string_view text) {
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  const int page =
      ascii_upper(text) == "LAST" ? signing::StampWish::last_page : parse_decimal(text).value_or(0);
  if (page == 0) {
    throw Failure(ErrorCode::bad_input, sentence("--stamp takes a page number from 1, or last"));
  }
  return page;
}

signing::Spot spot_in(const std::string& text) {
  const std::string plain = without(text, " %");
  const auto parts = split(plain, ",");
  const auto fraction = [&parts](std::size_t index) {
    const std::string_view part = parts.size() == 2 ? parts[index] : "?";
    double percent = -1;
    if (std::from_chars(part.begin(), part.end(), percent).ptr != part.end() ||
        !(percent >= 0 && percent <= 100)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("--at takes two percentages from 0 to 100, such as 75,90"));
    }
    return percent / 100;
  };
  return {fraction(0), fraction(1)};
}

pictures::Handwriting picture_in(const std::string& name) {
  const Descriptor file = open_ordinary_file(name);
  try {
    return pictures::handwriting_in(file);
  } catch (const Error& error) {
    throw Failure(error.code(), about(name, message_of(error)));
  }
}

signing::Request common_request(const SignOptions& options) {
  signing::Request request = options.common;
  request.output = options.output == "-" ? std::nullopt : options.output;
  if (options.password_file == "-") {
    throw Failure(ErrorCode::bad_input,
                  sentence("standard input is for the PIN, so --password-file takes a file"));
  }
  request.password = options.password_file ? password_in(*options.password_file) : "";
  if (options.page || options.centre) {
    request.stamp = {page_in(options.page.value_or("1")),
                     options.centre ? std::optional(spot_in(*options.centre)) : std::nullopt};
  } else if (!request.field && (request.role || options.picture)) {
    request.stamp = {signing::StampWish::last_page};
  }
  if (options.picture) {
    request.picture = picture_in(*options.picture);
  }
  return request;
}

void ask_once(const jobs::SigningQuestion& question, const jobs::UsePin& use) {
  if (prepare_for_pin(question.pin_status())) {
    return use(nullptr);
  }
  std::optional<Pin> pin;
  try {
    pin.emplace(read_secret(tr("PIN:")).view());
  } catch (const Error& error) {
    const bool has_display = settings::variable("DISPLAY") || settings::variable("WAYLAND_DISPLAY");
    if (error.code() != ErrorCode::pin_cancelled || isatty(STDIN_FILENO) == 1 || !has_display ||
        !dialog::is_available()) {
      throw;
    }
    return jobs::ask_in_dialog(question, use);
  }
  use(&*pin);
}

void ask_holder(const jobs::SigningQuestion& question, const jobs::UsePin& use) {
  constexpr int most_prompts = 3;
  for (const Message& notice : question.notices) {
    tell(tr("Note: {}", {report::translated(notice)}));
  }
  tell(tr("You are about to sign {} as {}.", {question.document, question.signer}));
  tell(
      tr("This signature is legally binding, and it shows your national number to whoever gets "
         "it."));
  for (int prompt = 1;; ++prompt) {
    try {
      return ask_once(question, use);
    } catch (const Error& error) {
      const bool is_slip =
          error.code() == ErrorCode::pin_incorrect || error.code() == ErrorCode::pin_malformed;
      if (!is_slip || !is_interactive() || prompt == most_prompts) {
        throw;
      }
      complain(message_of(error));
    }
  }
}

/// For when it stops early.
std::string summary_of(const jobs::Batch& batch) {
  const auto list = [](std::span<const std::string> files) {
    return printable(joined({files.begin(), files.end()}, ", "));
  };
  if (batch.done().size() + batch.waiting().size() < 2) {
    return "";
  }
  const std::string rest = tr("Not signed: {}", {list(batch.waiting())}) + '\n';
  return batch.done().empty()
             ? rest
             : tr("Signed so far: {}", {list(batch.done())}) + '\n' + rest +
                   tr("To go on, give the same command with --skip-existing.") + '\n';
}

std::string json_line_for(const std::string& file, const signing::Outcome& outcome,
                          bool has_service) {
  using Record = nlohmann::ordered_json;
  const verifying::Durability reached = outcome.reached.value_or(verifying::Durability{
      has_service && !outcome.shortfall ? verifying::Level::timestamped : verifying::Level::basic});
  const Record record{
      {"file", file},
      {"signed", true},
      {"output", outcome.output},
      {"level", name_of(reached.level)},
      {"confirmable_until", reached.until ? Record(iso_time(*reached.until)) : Record()},
      {"shortfall", outcome.shortfall ? Record(outcome.shortfall->english()) : Record()}};
  return record.dump(-1, ' ', true, Record::error_handler_t::replace) + '\n';
}

void print_unsigned(std::span<const std::string> files, const std::string& why) {
  for (const std::string& file : files) {
    print(nlohmann::ordered_json{{"file", file}, {"signed", false}, {"reason", why}}.dump(
              -1, ' ', true, nlohmann::json::error_handler_t::replace) +
          '\n');
  }
}

Exit sign_next(jobs::Batch& batch, const SignOptions& options, const signing::Services& services,
               const Descriptor& to_print) {
  // From the PIN on, Ctrl-C keeps the signature. It takes its course once that is written.
  std::optional<LastWords> words(std::in_place, '\n' + summary_of(batch));
  std::optional<HeldInterruption> held;
  const auto ask = [&held](const jobs::SigningQuestion& question, const jobs::UsePin& use) {
    ask_holder(question, use);
    held.emplace();
  };
  StatusLine line;
  const std::string file = batch.waiting().front();
  const auto progress = [&](std::uint64_t done, std::uint64_t total) {
    line.show(done == total
                  ? ""
                  : tr("Reading {}... {}%", {printable(file), std::to_string(100 * done / total)}));
  };
  const signing::Outcome outcome = batch.sign_next(ask, progress, services);
  words.emplace('\n' + summary_of(batch));
  if (to_print) {
    print_file(to_print);
  } else if (options.as_json) {
    print(json_line_for(file, outcome, services.timestamp_address.has_value()));
  } else {
    print(tr("Signed: {}", {printable(outcome.output.string())}) +
          (outcome.reached && !outcome.shortfall
               ? "; " + report::translated(jobs::account_of(*outcome.reached, {}))
               : "") +
          '\n');
  }
  if (outcome.shortfall) {
    complain(outcome.reached ? jobs::account_of(*outcome.reached, outcome.shortfall)
                             : sentence("the signature stands, but has no timestamp: {}",
                                        {*outcome.shortfall}));
  }
  return outcome.shortfall ? Exit::check_failed : Exit::fine;
}

/// For `-o -`.
Descriptor file_to_print(const SignOptions& options) {
  if (options.output == "-" &&
      (options.files.size() > 1 || options.as_json || isatty(STDOUT_FILENO) == 1)) {
    throw Failure(ErrorCode::bad_input,
                  sentence("-o - takes one file, no --json, and an output that is not a terminal"));
  }
  return options.output == "-" ? nameless_file() : Descriptor();
}

/// It leaves in `rest` the files that it did not get to.
Exit sign_all(const SignOptions& options, std::vector<std::string>& rest) {
  const signing::Services services = options.services.services(options.is_lasting);
  const Descriptor to_print = file_to_print(options);
  signing::Request common = common_request(options);
  common.timestamp_address = services.timestamp_address;
  common.must_be_checkable = options.is_lasting;
  common.result = to_print ? &to_print : nullptr;
  const CardOptions card = options.card.for_one_card(true);
  const auto key = jobs::key_on_card(card.reader.value_or(""), card.wait);
  std::optional<HiddenTyping> hidden;
  if (!key->has_pinpad()) {
    hidden.emplace();
  }
  using Existing = jobs::Batch::Existing;
  jobs::Batch batch(
      *key, options.files, common,
      options.skip_existing && !to_print ? Existing::skip : Existing::refuse,
      [](const std::string& file) { return ask_password(tr("Password of {}:", {file})); });
  for (const std::string& file : batch.skipped()) {
    tell(tr("Skipped, as it is signed already: {}", {file}));
  }
  print_unsigned(options.as_json ? batch.skipped() : std::span<const std::string>(),
                 "it is signed already");
  const Finally note_rest([&] { rest.assign(batch.waiting().begin(), batch.waiting().end()); });
  if (services.is_lasting && !batch.waiting().empty()) {
    require_services(key->signatory(), services);
  }
  Exit exit = Exit::fine;
  try {
    while (!batch.waiting().empty()) {
      exit = std::max(exit, sign_next(batch, options, services, to_print));
    }
  } catch (const Error&) {
    std::cerr << summary_of(batch);
    throw;
  }
  return exit;
}

Exit sign_files(const SignOptions& options) {
  std::vector<std::string> rest = options.files;
  try {
    return sign_all(options, rest);
  } catch (const Error& error) {
    print_unsigned(options.as_json ? rest : std::span<const std::string>(), error.what());
    throw;
  }
}

}  // namespace

void declare_sign(const Command& belpic) {
  const Command command = belpic.subcommand("sign", "Sign a PDF, or any file, with legal force");
  auto& options = command.options<SignOptions>();
  command.one_or_more("FILE", options.files,
                      "A PDF becomes NAME-signed.pdf; anything else gets NAME.p7s");
  command.option("-o,--output", "OUT", options.output,
                 "Where the result goes: a new file, or a folder");
  command.option("--reason", "TEXT", options.common.reason, "Why you sign; for a PDF");
  command.option("--field", "NAME", options.common.field,
                 "Fill this empty signature field of a PDF");
  command.option("--stamp", "PAGE|last", options.page, "Show your name and the date on this page");
  command.option("--at", "X,Y", options.centre,
                 "The stamp's centre, in percent from the page's top left");
  command.option("--role", "TEXT", options.common.role,
                 "The capacity in which you sign, for the stamp");
  command.option("--picture", "FILE", options.picture,
                 "Show your handwritten signature in the stamp: a PNG or JPEG");
  command.option("--password-file", "FILE", options.password_file,
                 "Open a PDF with the password on this file's first line");
  command.flag("--lasting", options.is_lasting,
               "Keep it checkable for years, after the card has ended too");
  options.services.declare(command);
  command.flag("--json", options.as_json, "One line of JSON for each file");
  command.flag("--skip-existing", options.skip_existing, "Leave out the files whose result exists");
  options.card.declare(command);
  command.action([&options] { return sign_files(options); });
}

}  // namespace belpic::cli

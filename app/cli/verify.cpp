#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include <sched.h>
#include <unistd.h>

#include "base/draft.hpp"
#include "base/time_text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "cli/verify_input.hpp"
#include "jobs/checking.hpp"
#include "verdicts/verdict_report.hpp"

namespace belpic::cli {
namespace {

using verifying::Judgement;
using verifying::Verdict;

struct VerifyOptions {
  std::vector<std::string> files;
  std::optional<std::string> content;
  CheckOptions checks;
  std::optional<std::string> as_of;
  std::optional<std::string> password_file;
  std::optional<int> version;
  std::optional<std::string> output;
  std::optional<std::string> html;
  bool as_json = false;
};

/// One more than there are processors, since each also waits.
std::size_t checks_at_once() {
  constexpr int most = 32;
  cpu_set_t allowed{};
  sched_getaffinity(0, sizeof allowed, &allowed);
  return static_cast<std::size_t>(std::clamp(CPU_COUNT(&allowed) + 1, 2, most));
}

jobs::CheckTerms terms_in(const VerifyOptions& options) {
  jobs::CheckTerms terms{.online = options.checks.is_online(),
                         .trust_folders = trust::Folder::both()};
  std::ranges::transform(options.checks.roots(), std::back_inserter(terms.extra_roots),
                         &Certificate::der);
  if (options.as_of && !(terms.as_of = parse_iso_time(*options.as_of))) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("--as-of takes a day or a time, such as 2026-01-31 or 2026-01-31T14:05:00Z"));
  }
  return terms;
}

/// One file, from the start of its check to its result.
class Turn {
 public:
  Turn(jobs::SignedFile file, const jobs::CheckTerms& terms, Inputs& inputs)
      : file_(std::move(file)), terms_(terms), inputs_(inputs) {
    guarded([&] {
      opened_ = inputs.open(file_);
      check_.emplace(opened_.source(), terms_);
    });
  }

  /// A password is asked for here, so that the questions come in the order of the results.
  const Judgement& finish(const VerifyOptions& options) {
    guarded([&] {
      judgement_ = check_ ? check_->result() : judgement_;
      for (int tries = 3; tries > 0 && !options.password_file && ask_for_password(); --tries) {
        judgement_ = jobs::DocumentCheck(opened_.source(), terms_).result();
      }
      if (judgement_.is_readable && options.version && options.output) {
        extract(static_cast<std::size_t>(*options.version), *options.output);
      }
    });
    return judgement_;
  }

  [[nodiscard]] verdicts::CheckedFiles files() const {
    verdicts::CheckedFiles files{.name = file_.name, .as_of = terms_.as_of};
    if (file_.content && (judgement_.is_detached || file_.is_about_content)) {
      files.pair.emplace(file_.signature, *file_.content);
    }
    return files;
  }

  [[nodiscard]] verdicts::CheckRecord record() const {
    verdicts::CheckRecord record{files(), judgement_, {}, std::chrono::system_clock::now()};
    if (opened_.file) {
      record.fingerprints.emplace_back(file_.signature, jobs::fingerprint_of(opened_.file));
    }
    if (record.files.pair && opened_.content) {
      record.fingerprints.emplace_back(record.files.pair->second,
                                       jobs::fingerprint_of(opened_.content));
    }
    return record;
  }

 private:
  template <class Work>
  void guarded(Work work) {
    try {
      work();
    } catch (const Error& error) {
      judgement_ = jobs::unreadable(message_of(error));
    }
  }

  bool ask_for_password() {
    const verifying::Code code = judgement_.summary.code;
    if (code != verifying::Code::password_needed && code != verifying::Code::password_wrong) {
      return false;
    }
    opened_.password =
        inputs_.typed_password(code == verifying::Code::password_needed
                                   ? tr("Password of {}:", {file_.name})
                                   : tr("That is not the password. Password of {}:", {file_.name}));
    return !opened_.password.empty();
  }

  void extract(std::size_t number, const std::string& output) const {
    if (output == "-") {
      return jobs::extract_version(opened_.source(), number, Descriptor(dup(STDOUT_FILENO)),
                                   phrase("the output"));
    }
    Draft draft(output);
    jobs::extract_version(opened_.source(), number, draft.file(), output);
    draft.publish();
  }

  jobs::SignedFile file_;
  const jobs::CheckTerms& terms_;
  const Inputs& inputs_;
  OpenedFile opened_;
  std::optional<jobs::DocumentCheck> check_;
  Judgement judgement_;
};

struct Total {
  std::map<Verdict, std::size_t> verdicts;
  std::size_t unreadable = 0;
  std::set<std::string> problems_told;

  [[nodiscard]] std::string text(std::size_t others) {
    const auto count = [this](Verdict verdict) { return std::to_string(verdicts[verdict]); };
    return tr("Total: {} valid, {} undecided, {} invalid, {} unreadable.",
              {count(Verdict::valid), count(Verdict::undecided), count(Verdict::invalid),
               std::to_string(unreadable)}) +
           (others == 0
                ? ""
                : ' ' + tr("Left out, as neither a PDF nor signed: {}.", {std::to_string(others)}));
  }
};

Exit tell_result(Turn& turn, const VerifyOptions& options, Total& total) {
  const Judgement& judgement = turn.finish(options);
  for (const Message& problem : judgement.trust_problems) {
    if (total.problems_told.insert(problem.english()).second) {
      complain(problem);
    }
  }
  if (!judgement.is_readable) {
    complain(about(turn.files().name, verdicts::refusal_of(judgement)));
  }
  if (judgement.is_readable ? options.output != "-" && options.html != "-" : options.as_json) {
    print(options.as_json ? verdicts::verdict_json(turn.files(), judgement)
                          : verdicts::verdict_text(turn.files(), judgement));
  }
  ++(judgement.is_readable ? total.verdicts[judgement.verdict()] : total.unreadable);
  const Exit if_read = judgement.is_verified() ? Exit::fine : Exit::check_failed;
  return judgement.is_readable ? if_read : Exit::bad_usage;
}

void write_report(const std::string& html, std::optional<Draft>& page) {
  if (!page) {
    return print(html);
  }
  page->set_contents(html);
  page->publish();
}

Exit verify_files(const VerifyOptions& options) {
  Inputs inputs(options.files, options.content, options.password_file);
  if (options.version.has_value() != options.output.has_value() ||
      (options.version && (inputs.has_folder() || inputs.files().size() > 1))) {
    throw Failure(ErrorCode::bad_input, sentence("--extract and -o go together, with one file"));
  }
  if (options.html == "-" && (options.as_json || options.output == "-")) {
    throw Failure(ErrorCode::bad_input,
                  sentence("only one of --json, --html and -o can go to the output"));
  }
  const jobs::CheckTerms terms = terms_in(options);
  // Like -o it replaces nothing: a slip of the hand would cost the signed file itself.
  std::optional<Draft> page;
  if (options.html && options.html != "-") {
    page.emplace(*options.html);
  }
  std::vector<verdicts::CheckRecord> records;
  if (inputs.files().size() > 1) {
    jobs::prepare_for_many_checks();
  }
  Exit exit = Exit::fine;
  Total total;
  std::deque<Turn> running;
  for (auto next = inputs.files().begin(); next != inputs.files().end() || !running.empty();
       running.pop_front()) {
    for (; next != inputs.files().end() && running.size() < checks_at_once(); ++next) {
      running.emplace_back(*next, terms, inputs);
    }
    exit = std::max(exit, tell_result(running.front(), options, total));
    if (options.html) {
      records.push_back(running.front().record());
    }
  }
  if (options.html) {
    write_report(verdicts::verdict_html(records), page);
  }
  if (inputs.has_folder()) {
    options.as_json || options.html == "-" ? tell(total.text(inputs.others()))
                                           : print(total.text(inputs.others()) + '\n');
  }
  return exit;
}

}  // namespace

void declare_verify(const Command& belpic) {
  const Command command =
      belpic.subcommand("verify", "Tell whether a signed document can be relied on");
  auto& options = command.options<VerifyOptions>();
  command.one_or_more("FILE", options.files,
                      "A PDF, a .p7s or a .p7m; a file with its .p7s; a folder; or -");
  command.option("--content", "FILE", options.content,
                 "What a .p7s signs, if not the file of that name without the ending");
  options.checks.declare(command, phrase("Ask the issuers whether a certificate was revoked"));
  command.option("--as-of", "TIME", options.as_of, "Judge as at that day or time, and not now");
  command.option("--password-file", "FILE", options.password_file,
                 "Open a PDF with the password on this file's first line");
  command.number("--extract", "N", options.version, "Write the document as signature N saw it");
  command.option("-o,--output", "OUT", options.output, "The new file for --extract");
  command.option("--html", "OUT", options.html,
                 "Also write a report to print or keep (- prints it)");
  command.flag("--json", options.as_json, "One line of JSON for each file");
  command.action([&options] { return verify_files(options); });
}

}  // namespace belpic::cli

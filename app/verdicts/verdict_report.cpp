#include "verdicts/verdict_report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "base/time_text.hpp"
#include "report/translation.hpp"
#include "verdicts/qualification_words.hpp"

namespace belpic::verdicts {
namespace {

using report::tr;
using report::translated;
using verifying::Code;
using verifying::Finding;
using verifying::JudgedSignature;
using verifying::Verdict;

std::string named(const std::optional<verifying::Person>& person) {
  if (!person) {
    return tr("an unknown signer");
  }
  return person->organisation.empty() || person->organisation == person->name
             ? person->name
             : person->name + " (" + person->organisation + ')';
}

std::string heading_of(const JudgedSignature& signature) {
  const std::string name = named(signature.signer);
  // Anybody can put any name in a certificate.
  const bool is_confirmed = signature.checks.integrity.holds() && signature.checks.issuer.holds();
  if (signature.is_timestamp) {
    return tr("Timestamp by {}", {name});
  }
  return is_confirmed || !signature.signer
             ? tr("Signed by {}", {name})
             : tr("Signed in the name of {}, which is not confirmed", {name});
}

std::string when_and_on_whose_word(const JudgedSignature& signature) {
  if (!signature.time) {
    return tr("It does not say when.");
  }
  const std::string when = local_time(signature.time->when);
  if (signature.time->proven_by) {
    return tr("On {} at the latest, as a timestamp by {} proves.",
              {when, *signature.time->proven_by});
  }
  return signature.is_timestamp ? tr("It states {}, but proves no time.", {when})
                                : tr("On {}, on the signer's own word.", {when});
}

void add_context(const JudgedSignature& signature, SignatureAccount& account) {
  const auto add = [&account](std::string text) { account.lines.push_back({{}, std::move(text)}); };
  if (signature.countersigns) {
    add(tr("It is a counter-signature: it signs signature {}.",
           {std::to_string(*signature.countersigns + 1)}));
  } else if (signature.within) {
    add(tr("It is inside the file that signature {} signs.",
           {std::to_string(*signature.within + 1)}));
  }
  std::ranges::for_each(lines_on_qualification(signature), add);
  add(when_and_on_whose_word(signature));
  for (const verifying::JudgedTimestamp& stamp : signature.timestamps) {
    if (!signature.is_timestamp && !stamp.proof.holds()) {
      add(stamp.time ? tr("It has a timestamp of {} by {}, which does not count: {}",
                          {local_time(*stamp.time), named(stamp.service), stamp.proof.reason})
                     : tr("It has a timestamp that cannot be read."));
    }
  }
  if (const auto& [level, until] = signature.durability; until) {
    add(level == verifying::Level::basic ? tr("It can be confirmed until {}, unless the "
                                              "certificate is revoked or replaced before that.",
                                              {iso_day(*until)})
                                         : tr("It can be confirmed until {}.", {iso_day(*until)}));
  }
  if (!signature.stated_reason.empty()) {
    add(tr("Reason given: {}", {signature.stated_reason}));
  }
}

void add_finding(const Finding& finding, bool decides, const Message& reason,
                 SignatureAccount& account) {
  const Verdict verdict = decides ? finding.verdict : Verdict::valid;
  const char* const unless_invalid =
      verdict == Verdict::valid ? phrase("Note: {}") : phrase("Doubt: {}");
  const SignatureAccount::Line line{
      finding.holds() ? Verdict::valid : std::max(verdict, Verdict::undecided),
      tr(verdict == Verdict::invalid ? phrase("Problem: {}") : unless_invalid, {reason})};
  if (account.lines.back().text != line.text) {
    account.lines.push_back(line);
  }
}

}  // namespace

SignatureAccount account_of(const JudgedSignature& signature) {
  SignatureAccount account{heading_of(signature)};
  add_context(signature, account);
  const verifying::Checks& checks = signature.checks;
  for (const auto& [name, finding] : checks.named()) {
    const bool is_about_bytes = finding == &checks.integrity || finding == &checks.changes;
    if (finding == &checks.changes && !signature.changes.empty()) {
      for (const verifying::Change& change : signature.changes) {
        const Finding& one = change.finding;
        const bool is_of_the_file = one.code == Code::stray_bytes ||
                                    one.code == Code::other_document ||
                                    one.code == Code::file_damaged;
        add_finding(
            one, true,
            is_of_the_file ? one.reason : sentence("after this signature, {}", {one.reason}),
            account);
      }
    } else if (!finding->holds() || finding == &checks.issuer || finding == &checks.revocation) {
      add_finding(*finding, is_about_bytes || !signature.is_timestamp, finding->reason, account);
    }
  }
  return account;
}

std::string verdict_text(const CheckedFiles& files, const verifying::Judgement& judgement) {
  std::string text = printable(files.name + ": " + verdict_sentence(judgement)) + '\n';
  const auto add = [&text](const std::string& line) {
    text += line.empty() ? "" : "  " + printable(line) + '\n';
  };
  add(translated(advice_on(judgement)));
  add(translated(advice_on_preserving(judgement, files.as_of.value_or(present_second()))));
  if (files.pair) {
    add(tr("This is about the signature in {} and the file {}.",
           {files.pair->first, files.pair->second}));
  }
  if (files.as_of) {
    add(tr("This is the verdict as of {}.", {local_time(*files.as_of)}));
  }
  for (int number = 0; const JudgedSignature& signature : judgement.signatures) {
    const SignatureAccount account = account_of(signature);
    add(fmt::format("{}. {}", ++number, account.heading));
    for (const auto& line : account.lines) {
      add("   " + line.text);
    }
  }
  return text;
}

}  // namespace belpic::verdicts

#include "report/verdict_report.hpp"

#include <algorithm>

#include <fmt/chrono.h>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "report/report.hpp"
#include "report/translation.hpp"

namespace belpic::report {
namespace {

using verifying::Finding;
using verifying::Signature;
using Record = nlohmann::ordered_json;

bool is_timestamp(const Signature& signature) {
  return signature.kind == Signature::Kind::timestamp;
}

std::string when_and_on_whose_word(const Signature& signature) {
  if (!signature.time) {
    return tr("It does not say when.");
  }
  const std::string when = local_time(signature.time->when);
  if (signature.time->proven_by) {
    return tr("On {} at the latest, as a timestamp by {} proves.",
              {when, *signature.time->proven_by});
  }
  return is_timestamp(signature) ? tr("It states {}, but proves no time.", {when})
                                 : tr("On {}, on the signer's own word.", {when});
}

Record record_of(const Signature& signature) {
  Record record{{"kind", is_timestamp(signature) ? "timestamp" : "signature"},
                {"field", signature.field ? Record(*signature.field) : Record()},
                {"signer", nullptr},
                {"time", nullptr},
                {"time_source", nullptr}};
  if (const auto& who = signature.signer) {
    record["signer"] = {
        {"name", who->name},
        {"national_number", who->national_number.empty() ? Record() : Record(who->national_number)},
        {"issuer", who->issuer}};
  }
  if (const auto& time = signature.time) {
    record["time"] =
        fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(time->when.time_since_epoch().count()));
    record["time_source"] = time->proven_by ? "timestamp" : "claim";
  }
  for (const auto& [name, finding] : signature.findings()) {
    record["checks"][name] = {{"status", name_of(finding->status)},
                              {"reason", finding->reason.english()}};
  }
  return record;
}

std::string line_of(const Record& record) {
  return printable(record.dump(-1, ' ', false, Record::error_handler_t::replace)) + '\n';
}

}  // namespace

std::string verdict_sentence(const verifying::Verdict& verdict) {
  const auto any = [&verdict](Finding Signature::*check, CheckStatus status) {
    return std::ranges::any_of(verdict.signatures, [&](const Signature& one) {
      return !one.holds() && (one.*check).status == status;
    });
  };
  if (verdict.is_verified()) {
    return tr("This document is signed, and can be relied on.");
  }
  if (std::ranges::all_of(verdict.signatures, is_timestamp)) {
    return tr("This document is not signed.");
  }
  if (any(&Signature::integrity, CheckStatus::failed)) {
    return tr("Do not rely on this document: a signature does not match it.");
  }
  if (any(&Signature::changes, CheckStatus::failed)) {
    return tr("Do not rely on this document as it is: it was changed after it was signed.");
  }
  if (any(&Signature::revocation, CheckStatus::failed)) {
    return tr("Do not rely on this document: a signer's certificate was revoked.");
  }
  if (any(&Signature::integrity, CheckStatus::skipped)) {
    return tr("This document cannot be confirmed: a signature could not be checked.");
  }
  return any(&Signature::issuer, CheckStatus::failed)
             ? tr("This document cannot be confirmed: nobody trusted vouches for a signature.")
             : tr("This document cannot be confirmed: a signature is too old or too weak.");
}

SignatureAccount account_of(const Signature& signature) {
  const std::string name = signature.signer ? signature.signer->name : tr("an unknown signer");
  // Anybody can put any name in a certificate.
  const bool is_confirmed = signature.integrity.holds() && signature.issuer.holds();
  SignatureAccount account{is_timestamp(signature) ? tr("Timestamp by {}", {name})
                           : is_confirmed || !signature.signer
                               ? tr("Signed by {}", {name})
                               : tr("Signed in the name of {}, which is not confirmed", {name}),
                           {{CheckStatus::ok, when_and_on_whose_word(signature)}}};
  if (!signature.stated_reason.empty()) {
    account.lines.push_back({CheckStatus::ok, tr("Reason given: {}", {signature.stated_reason})});
  }
  for (const auto& [check, finding] : signature.findings()) {
    const bool is_of_interest = !finding->holds() || finding->is_noteworthy ||
                                finding == &signature.issuer || finding == &signature.revocation;
    const bool is_fault = !signature.holds() && finding->status == CheckStatus::failed;
    const std::string reason = translated(finding->reason);
    const SignatureAccount::Line line{
        is_fault || finding->holds() ? finding->status : CheckStatus::skipped,
        is_fault ? tr("Problem: {}", {reason}) : tr("Note: {}", {reason})};
    if (is_of_interest && account.lines.back().text != line.text) {
      account.lines.push_back(line);
    }
  }
  return account;
}

std::string verdict_text(const std::string& file, const verifying::Verdict& verdict) {
  std::string text = printable(file + ": " + verdict_sentence(verdict)) + '\n';
  for (int number = 0; const Signature& signature : verdict.signatures) {
    const SignatureAccount account = account_of(signature);
    text += fmt::format("  {}. {}\n", ++number, printable(account.heading));
    for (const auto& line : account.lines) {
      text += "     " + printable(line.text) + '\n';
    }
  }
  return text;
}

std::string verdict_json(const std::string& file, const verifying::Verdict& verdict) {
  Record signatures = Record::array();
  std::ranges::transform(verdict.signatures, std::back_inserter(signatures), record_of);
  return line_of({{"file", file}, {"verified", verdict.is_verified()}, {"signatures", signatures}});
}

std::string unreadable_json(const std::string& file, const std::string& error) {
  return line_of(
      {{"file", file}, {"verified", false}, {"signatures", Record::array()}, {"error", error}});
}

}  // namespace belpic::report

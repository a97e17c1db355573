#include "base/time_text.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using verifying::Code;
using verifying::JudgedSignature;
using verifying::Judgement;
using verifying::Verdict;

Tone tone_of(Verdict verdict) {
  const Tone unless_valid = verdict == Verdict::invalid ? Tone::failed : Tone::skipped;
  return verdict == Verdict::valid ? Tone::plain : unless_valid;
}

Json signature_view(const JudgedSignature& signature) {
  const verdicts::SignatureAccount account = verdicts::account_of(signature);
  Json lines = Json::array();
  for (const auto& line : account.lines) {
    lines.push_back({{"text", printable(line.text)}, {"tone", tone_of(line.verdict)}});
  }
  return {{"heading", printable(account.heading)},
          {"lines", lines},
          {"isIntact", signature.checks.integrity.holds() && !signature.countersigns},
          {"hasChanges", signature.field && !signature.changes.empty()}};
}

bool may_ask_online(const Judgement& judgement) {
  return judgement.verdict() != Verdict::invalid &&
         std::ranges::any_of(judgement.signatures, [](const JudgedSignature& one) {
           return one.checks.issuer.holds() &&
                  one.checks.revocation.status() == CheckStatus::skipped;
         });
}

bool is_left_open_by_lists(const JudgedSignature& signature) {
  return signature.checks.issuer.code == Code::unknown_issuer ||
         (signature.signer && signature.qualification.kind == trust::Qualification::Kind::unknown);
}

Json verdict_view(const Judgement& judgement) {
  Json signatures = Json::array();
  std::ranges::transform(judgement.signatures, std::back_inserter(signatures), signature_view);
  Json problems = Json::array();
  for (const Message& problem : judgement.trust_problems) {
    problems.push_back(note(problem, Tone::skipped));
  }
  const Code code = judgement.summary.code;
  return {
      {"kind", verdicts::verdict_class(judgement)},
      {"word", verdicts::verdict_word(judgement)},
      {"sentence", judgement.is_readable ? verdicts::verdict_sentence(judgement)
                                         : for_page(verdicts::refusal_of(judgement))},
      {"advice", judgement.is_readable ? for_page(verdicts::advice_on(judgement)) : ""},
      {"signatures", signatures},
      {"mayPreserve", judgement.is_readable && judgement.verdict() != Verdict::invalid &&
                          !judgement.signatures.empty()},
      {"preservingAdvice", for_page(verdicts::advice_on_preserving(judgement, present_second()))},
      {"mayAskOnline", may_ask_online(judgement)},
      {"needsPassword", code == Code::password_needed || code == Code::password_wrong},
      {"mayGetLists",
       judgement.needs_lists && std::ranges::any_of(judgement.signatures, is_left_open_by_lists)},
      {"problems", problems},
      {"isUnsigned", code == Code::not_signed}};
}

std::string name_of_version(const DocumentToCheck& check, const VersionState& version) {
  const std::filesystem::path name = check.content.value_or(check.document).name.filename();
  if (version.comparison && !version.comparison->as_signed.page_sizes.empty()) {
    return name.stem().string() + "-v" + std::to_string(version.number) + ".pdf";
  }
  return check.content ? name : name.stem();
}

Json version_view(const DocumentToCheck& check, const VersionState& version) {
  const jobs::Comparison none;
  const jobs::Comparison& both = version.comparison ? *version.comparison : none;
  Json pairs = Json::array();
  for (const jobs::PagePair& pair : both.pairs) {
    Json marks = Json::array();
    std::ranges::transform(pair.marks, std::back_inserter(marks), area_view);
    pairs.push_back({{"signedPage", pair.signed_page}, {"page", pair.page}, {"marks", marks}});
  }
  return {{"id", version.id},
          {"number", version.number},
          {"name", printable(name_of_version(check, version))},
          {"isReady", version.comparison != nullptr},
          {"problem", version.problem ? note(*version.problem, Tone::failed) : Json()},
          {"signedPages", both.as_signed.page_sizes},
          {"pages", both.now.page_sizes},
          {"pairs", pairs}};
}

Json preserving_view(const DocumentToCheck::Preserving& preserving, const SigningState& signing) {
  const auto result = std::ranges::find_if(signing.results, [&](const SignedDocument& one) {
    return one.document.id == preserving.result;
  });
  return {{"isBusy", preserving.is_wanted},
          {"problem", preserving.problem ? note(*preserving.problem, Tone::skipped) : Json()},
          {"result", result != signing.results.end() ? result_view(*result) : Json()}};
}

}  // namespace

Json check_view(const State& state) {
  const auto& version = state.checking.version;
  Json checks = Json::array();
  for (const DocumentToCheck& check : state.checking.checks) {
    checks.push_back(
        {{"id", check.id},
         {"name", printable(check.content.value_or(check.document).name.string())},
         {"pair", check.content ? printable(tr("This is about the signature in {} and the file {}.",
                                               {check.document.name, check.content->name}))
                                : ""},
         {"verdict", check.record ? verdict_view(check.record->judgement) : Json()},
         {"preserving", preserving_view(check.preserving, state.signing)},
         {"version",
          version && version->check == check.id ? version_view(check, *version) : Json()}});
  }
  return {{"checks", checks}, {"isMatching", state.checking.unmatched_drop.has_value()}};
}

}  // namespace belpic::viewer

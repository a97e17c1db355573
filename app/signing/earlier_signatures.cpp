#include "signing/earlier_signatures.hpp"

#include <algorithm>

#include "base/time_text.hpp"
#include "verifying/judge.hpp"

namespace belpic::signing {
namespace {

using verifying::Code;
using verifying::Finding;
using verifying::JudgedSignature;
using verifying::Verdict;

std::vector<JudgedSignature> judged_now(const evidence::Source& source) {
  return verifying::judge(read_evidence(source), trust::Trust({}), {present_second()}).signatures;
}

std::string name_on(const JudgedSignature& signature) {
  return signature.signer ? signature.signer->name : signature.field.value_or("");
}

/// That its issuer is not known here says nothing against a signature.
std::optional<Message> fault_of(JudgedSignature earlier) {
  earlier.checks.issuer.verdict = Verdict::valid;
  const Finding& worst = earlier.weight_on_file();
  return worst.verdict != Verdict::valid ? std::optional(worst.reason) : std::nullopt;
}

/// Our stamp has no background, so where it overlaps something a person can see that nothing is
/// hidden.
bool only_needs_a_look(const verifying::Change& change) {
  return change.finding.verdict == Verdict::valid || change.finding.code == Code::ink_covered ||
         change.finding.code == Code::page_not_drawn;
}

}  // namespace

Notices notices_on_earlier_signatures(const evidence::Source& source) {
  std::vector<JudgedSignature> after = judged_now(source);
  // Ours is still empty.
  const auto ours =
      std::ranges::find(after.rbegin(), after.rend(), Code::signature_damaged,
                        [](const JudgedSignature& one) { return one.checks.integrity.code; });
  if (ours != after.rend()) {
    after.erase(std::next(ours).base());
  }
  const auto is_unharmed = [](const JudgedSignature& one) { return one.checks.changes.holds(); };
  Notices notices;
  for (const JudgedSignature& earlier : !after.empty() && std::ranges::all_of(after, is_unharmed)
                                            ? after
                                            : judged_now({source.file, source.password})) {
    if (const auto fault = fault_of(earlier)) {
      notices.push_back(
          sentence("the earlier signature of {} does not hold: {}", {name_on(earlier), *fault}));
    }
    const auto now = std::ranges::find(after, earlier.field, &JudgedSignature::field);
    if (!earlier.field || !is_unharmed(earlier) || (now != after.end() && is_unharmed(*now))) {
      continue;
    }
    if (now == after.end() || !std::ranges::all_of(now->changes, only_needs_a_look)) {
      throw Failure(
          ErrorCode::bad_input,
          sentence("signing this way would break an earlier signature: {}",
                   {now == after.end() ? sentence("the field {} was removed", {*earlier.field})
                                       : now->checks.changes.reason}));
    }
    notices.push_back(sentence(
        "the stamp may touch what {} signed, so whoever checks that signature will have to compare "
        "the pages",
        {name_on(earlier)}));
  }
  return notices;
}

}  // namespace belpic::signing

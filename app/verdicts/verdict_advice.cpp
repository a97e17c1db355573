#include "verdicts/verdict_advice.hpp"

#include <algorithm>
#include <set>

#include "report/translation.hpp"
#include "verdicts/qualification_words.hpp"

namespace belpic::verdicts {
namespace {

using report::tr;
using verifying::Judgement;

Message how_to_compare(const Judgement& judgement, std::size_t number) {
  const int page = judgement.signatures.at(number - 1).changes.front().page;
  const Message what =
      page != 0 ? sentence("page {}", {std::to_string(page)}) : sentence("the document");
  return per_face(
      {sentence("Compare {} with what was signed, which --extract {} -o FILE writes, or ask for a "
                "new signature.",
                {what, std::to_string(number)}),
       sentence("Compare {} with what was signed, or ask for a new signature.", {what})});
}

Message how_to_check_revocation(const Judgement& judgement) {
  if (judgement.summary.code == verifying::Code::revocation_unreachable) {
    return sentence("Try again later, to rule out a card that was lost or stolen.");
  }
  return per_face({sentence("To rule out a card that was lost or stolen, add --online."),
                   sentence("To rule out a card that was lost or stolen, press Check online.")});
}

std::string sentence_for_invalid(verifying::Code code) {
  using enum verifying::Code;
  switch (code) {
    case altered:
    case signature_mismatch:
    case other_content:
    case partial_coverage:
    case signature_damaged:
      return tr("Do not rely on this document: a signature does not match it.");
    case revoked: return tr("Do not rely on this document: a signer's certificate was revoked.");
    case other_document:
      return tr("Do not rely on this document: nothing signs the PDF that it shows.");
    default:
      return tr("Do not rely on this document as it is: it was changed after it was signed.");
  }
}

std::string sentence_for_undecided(verifying::Code code) {
  using enum verifying::Code;
  switch (code) {
    case not_signed: return tr("This document is not signed.");
    case cut_short: return tr("This document cannot be confirmed: the file is incomplete.");
    case file_damaged: return tr("This document cannot be confirmed: the file is damaged.");
    case stray_bytes:
      return tr("This document cannot be confirmed: a part of the file is not signed.");
    case unknown_issuer:
    case issuer_withdrawn:
    case not_for_signing:
      return tr("This document cannot be confirmed: nobody trusted vouches for a signature.");
    case revoked:
      return tr("This document cannot be confirmed: a signer's certificate was revoked.");
    case suspended:
      return tr("This document cannot be confirmed: a signer's certificate is suspended.");
    case weak_hash:
    case weak_key: return tr("This document cannot be confirmed: a signature is too weak.");
    case expired:
    case not_yet_valid:
      return tr("This document cannot be confirmed: a signer's certificate is out of date.");
    case certificate_missing:
    case unknown_algorithm:
    case unknown_format:
    case unreadable:
    case not_checked:
    case page_not_drawn:
    case revocation_unreadable:
      return tr("This document cannot be confirmed: a signature could not be checked.");
    default:
      return tr("This document needs a look: something was added or changed after it was signed.");
  }
}

/// With a space before it. Empty unless it is the same for all signers.
std::string common_legal_force(const Judgement& judgement) {
  std::set<std::string> all;
  for (const verifying::JudgedSignature& signature : judgement.signatures) {
    if (!signature.is_timestamp) {
      all.insert(legal_force_of(signature));
    }
  }
  return all.size() == 1 && !all.begin()->empty() ? ' ' + *all.begin() : "";
}

Message how_to_learn_of_issuer(const Judgement& judgement) {
  const Message otherwise = per_face(
      {sentence("If you know the issuer, get its root certificate from the issuer itself and name "
                "it with --trust. Or ask the signer another way."),
       sentence("Ask the signer, by another way than this file came, whether they signed it.")});
  return !judgement.needs_lists
             ? otherwise
             : per_face(
                   {sentence("{} {}", {sentence("The EU's lists may know the issuer: run belpic "
                                                "trust update, and check again."),
                                       otherwise}),
                    sentence("The EU's lists may know the issuer: press \"Get the EU's lists\".")});
}

}  // namespace

std::size_t signature_to_compare(const Judgement& judgement) {
  const auto found = std::ranges::find_if(judgement.signatures, [&](const auto& one) {
    return one.checks.changes.code == judgement.summary.code &&
           one.checks.changes.verdict == judgement.verdict() && !one.changes.empty();
  });
  return found == judgement.signatures.end()
             ? 0
             : static_cast<std::size_t>(found - judgement.signatures.begin()) + 1;
}

const char* verdict_class(const Judgement& judgement) {
  return judgement.is_readable ? name_of(judgement.verdict()) : "unreadable";
}

std::string verdict_word(const Judgement& judgement) {
  if (!judgement.is_readable) {
    return tr("Not checked");
  }
  switch (judgement.verdict()) {
    case verifying::Verdict::valid: return tr("Reliable");
    case verifying::Verdict::invalid: return tr("Not reliable");
    default: return tr("Not confirmed");
  }
}

std::string verdict_sentence(const Judgement& judgement) {
  const verifying::Code code = judgement.summary.code;
  if (judgement.verdict() == verifying::Verdict::invalid) {
    return sentence_for_invalid(code);
  }
  if (judgement.verdict() == verifying::Verdict::undecided) {
    return sentence_for_undecided(code);
  }
  if (code == verifying::Code::reliable) {
    return tr("This document is signed, and can be relied on.") + common_legal_force(judgement);
  }
  return code == verifying::Code::revocation_unreachable
             ? tr("This document is signed, and can be relied on, but the online check for "
                  "revocation "
                  "failed.")
             : tr("This document is signed, and can be relied on, but revocation was not checked.");
}

Message advice_on(const Judgement& judgement) {
  using enum verifying::Code;
  switch (judgement.summary.code) {
    case reliable: return {};
    case revocation_unchecked:
    case revocation_outdated:
    case revocation_unreachable:
    case revocation_unreadable: return how_to_check_revocation(judgement);
    case not_signed: return sentence("If it should be, ask the sender for the signed file.");
    case cut_short: return sentence("Download it again, or ask the sender for it again.");
    case unknown_issuer: return how_to_learn_of_issuer(judgement);
    case unknown_algorithm:
    case unknown_format:
    case unreadable:
      return sentence("Check it with the program that made it, or ask for a new signature.");
    case altered:
    case partial_coverage:
    case signature_damaged:
    case other_content:
    case other_document: return sentence("Ask the signer for the file as they signed it.");
    default: break;
  }
  const std::size_t number = signature_to_compare(judgement);
  return number != 0 ? how_to_compare(judgement, number) : sentence("Ask for a new signature.");
}

Message advice_on_preserving(const Judgement& judgement, verifying::Time now) {
  const auto [level, until] = judgement.durability();
  if (!judgement.is_verified() ||
      (level >= verifying::Level::long_term && until > now + std::chrono::days(365))) {
    return {};
  }
  return per_face({sentence("To keep it checkable for years, run belpic preserve on it."),
                   sentence("To keep it checkable for years, press Preserve.")});
}

Message refusal_of(const Judgement& judgement) {
  const Message& why = judgement.summary.reason;
  switch (judgement.summary.code) {
    case verifying::Code::content_needed:
      return per_face({sentence("{}; name the file that it signs with --content", {why}),
                       sentence("{}; add the file that it signs", {why})});
    case verifying::Code::password_needed:
      return per_face({sentence("{}; run this on a terminal, or use --password-file", {why}), why});
    case verifying::Code::cut_short:
      return sentence("{}; download it again, or ask the sender for it again", {why});
    default: return why;
  }
}

}  // namespace belpic::verdicts

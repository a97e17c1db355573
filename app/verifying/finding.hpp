#pragma once

#include "base/message.hpp"

namespace belpic::verifying {

/// From best to worst: it holds; evidence is missing, or a person must look; there is evidence
/// against it.
enum class Verdict { valid, undecided, invalid };

/// What was found. Their names are public, and never change.
enum class Code {
  // A file
  reliable,
  not_signed,
  password_needed,
  password_wrong,
  content_needed,
  unreadable,
  // Integrity
  intact,
  altered,
  signature_mismatch,
  other_content,
  partial_coverage,
  signature_damaged,
  cut_short,
  certificate_missing,
  unknown_algorithm,
  unknown_format,
  not_checked,
  // Changes
  unchanged,
  only_additions,
  signature_placed,
  page_added,
  page_removed,
  pages_rearranged,
  page_changed,
  field_added,
  field_removed,
  field_changed,
  field_filled,
  field_redrawn,
  note_added,
  note_removed,
  note_changed,
  setting_changed,
  lock_broken,
  ink_covered,
  content_uncovered,
  page_not_drawn,
  file_damaged,
  stray_bytes,
  other_document,
  // Strength
  strong,
  weak_hash,
  weak_key,
  // Issuer
  trusted,
  unknown_issuer,
  issuer_withdrawn,
  not_for_signing,
  unknown_service,
  // Validity, and what a timestamp proves
  in_date,
  expired,
  not_yet_valid,
  time_proven,
  // Revocation
  not_revoked,
  revoked_later,
  revoked,
  suspended,
  revocation_unchecked,
  revocation_outdated,
  revocation_unreachable,
  revocation_unreadable,
};

[[nodiscard]] const char* name_of(Verdict verdict);
[[nodiscard]] const char* name_of(Code code);

struct Finding {
  Code code = Code::not_checked;
  /// The best that the verdict can be because of it.
  Verdict verdict = Verdict::undecided;
  Message reason;

  /// Only a check that was made can be `ok`, or fail.
  [[nodiscard]] CheckStatus status() const;
  [[nodiscard]] bool holds() const { return status() == CheckStatus::ok; }
};

}  // namespace belpic::verifying

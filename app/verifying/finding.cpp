#include "verifying/finding.hpp"

namespace belpic::verifying {

const char* name_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::valid: return "valid";
    case Verdict::undecided: return "undecided";
    case Verdict::invalid: return "invalid";
  }
  return "";
}

const char* name_of(Code code) {
  switch (code) {
    case Code::reliable: return "reliable";
    case Code::not_signed: return "not_signed";
    case Code::password_needed: return "password_needed";
    case Code::password_wrong: return "password_wrong";
    case Code::content_needed: return "content_needed";
    case Code::unreadable: return "unreadable";
    case Code::intact: return "intact";
    case Code::altered: return "altered";
    case Code::signature_mismatch: return "signature_mismatch";
    case Code::other_content: return "other_content";
    case Code::partial_coverage: return "partial_coverage";
    case Code::signature_damaged: return "signature_damaged";
    case Code::cut_short: return "cut_short";
    case Code::certificate_missing: return "certificate_missing";
    case Code::unknown_algorithm: return "unknown_algorithm";
    case Code::unknown_format: return "unknown_format";
    case Code::not_checked: return "not_checked";
    case Code::unchanged: return "unchanged";
    case Code::only_additions: return "only_additions";
    case Code::signature_placed: return "signature_placed";
    case Code::page_added: return "page_added";
    case Code::page_removed: return "page_removed";
    case Code::pages_rearranged: return "pages_rearranged";
    case Code::page_changed: return "page_changed";
    case Code::field_added: return "field_added";
    case Code::field_removed: return "field_removed";
    case Code::field_changed: return "field_changed";
    case Code::field_filled: return "field_filled";
    case Code::field_redrawn: return "field_redrawn";
    case Code::note_added: return "note_added";
    case Code::note_removed: return "note_removed";
    case Code::note_changed: return "note_changed";
    case Code::setting_changed: return "setting_changed";
    case Code::lock_broken: return "lock_broken";
    case Code::ink_covered: return "ink_covered";
    case Code::content_uncovered: return "content_uncovered";
    case Code::page_not_drawn: return "page_not_drawn";
    case Code::file_damaged: return "file_damaged";
    case Code::stray_bytes: return "stray_bytes";
    case Code::other_document: return "other_document";
    case Code::strong: return "strong";
    case Code::weak_hash: return "weak_hash";
    case Code::weak_key: return "weak_key";
    case Code::trusted: return "trusted";
    case Code::unknown_issuer: return "unknown_issuer";
    case Code::issuer_withdrawn: return "issuer_withdrawn";
    case Code::not_for_signing: return "not_for_signing";
    case Code::unknown_service: return "unknown_service";
    case Code::in_date: return "in_date";
    case Code::expired: return "expired";
    case Code::not_yet_valid: return "not_yet_valid";
    case Code::time_proven: return "time_proven";
    case Code::not_revoked: return "not_revoked";
    case Code::revoked_later: return "revoked_later";
    case Code::revoked: return "revoked";
    case Code::suspended: return "suspended";
    case Code::revocation_unchecked: return "revocation_unchecked";
    case Code::revocation_outdated: return "revocation_outdated";
    case Code::revocation_unreachable: return "revocation_unreachable";
    case Code::revocation_unreadable: return "revocation_unreadable";
  }
  return "";
}

CheckStatus Finding::status() const {
  switch (code) {
    case Code::cut_short:
    case Code::certificate_missing:
    case Code::unknown_algorithm:
    case Code::unknown_format:
    case Code::unreadable:
    case Code::not_checked:
    case Code::page_not_drawn:
    case Code::unknown_service:
    case Code::revocation_unchecked:
    case Code::revocation_outdated:
    case Code::revocation_unreachable:
    case Code::revocation_unreadable: return CheckStatus::skipped;
    default: return verdict == Verdict::valid ? CheckStatus::ok : CheckStatus::failed;
  }
}

}  // namespace belpic::verifying

#!/usr/bin/env bash
# belpic verify on files that were made elsewhere to mislead it, or to be wrongly accused.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
cases=$SOURCE/../shared/cases
[[ -d $cases/verifying ]] || { echo "skipped: no $cases" && exit 77; }

# gives FILE 'VERDICT CODE: THE SIGNATURES' VERDICTS' [OPTION...]
gives() {
  [[ $2 == valid* ]] && code=0 || code=1
  exits "$code" belpic verify --json --trust "$cases/${1%/*}/root.pem" "$cases/$1" "${@:3}"
  same "$1 $(jq -r '"\(.verdict) \(.code): \([.signatures[].verdict] | join(" "))"' output)" "$1 $2"
  same "$(jq '.verified == (.verdict == "valid")' output)" true
}
marks_page_1() { same "$(jq -c '[.signatures[0].changed_areas[].page] | unique' output)" '[1]'; }

gives verifying/sound.pdf 'valid revocation_unchecked: valid'
gives verifying/read_only.pdf 'valid revocation_unchecked: valid valid'
gives verifying/hold_lifted.pdf 'valid reliable: valid'
for name in sound read_only hold_lifted; do
  exits 1 belpic verify --json "$cases/verifying/$name.pdf"
  shows '"verdict":"undecided","reason":"[^"]*","code":"unknown_issuer"'
done
gives verifying/allowed_note.pdf 'valid revocation_unchecked: valid'
shows 'a note was added on page 1'
gives verifying/filled_later.pdf 'undecided field_filled: undecided valid'
shows 'Price was filled in with 250'
gives verifying/stamp_covers.pdf 'undecided ink_covered: undecided valid'
marks_page_1
gives verifying/timestamp_uncovers.pdf 'undecided content_uncovered: undecided undecided'
marks_page_1
gives verifying/empty_kids.pdf 'invalid field_changed: invalid'
marks_page_1
gives verifying/timestamp_permits.pdf 'invalid field_changed: invalid invalid'
shows 'Price changed from 100 to 900'
gives verifying/two_files_in_one.pdf 'invalid other_document: invalid'
gives verifying/revoked_service.pdf 'undecided revoked: undecided'
gives verifying/backdated.pdf 'valid revocation_outdated: valid'
same "$(jq -r '.signatures[0].checks.revocation.status' output)" skipped

for name in pdfbox_frm.pdf itext_marker.pdf lock_added.pdf tagged_tabs.pdf countersigned.p7m; do
  gives "others/$name" 'valid revocation_unchecked: valid valid'
done
gives others/protected.pdf 'valid revocation_unchecked: valid'
gives others/password.pdf 'valid revocation_unchecked: valid' --password-file <(echo open)
gives others/plain_ecdsa.p7m 'valid revocation_unchecked: valid'
gives others/pkcs7_sha1.pdf 'undecided weak_hash: undecided'
shows '"signer":\{"name":"Rita"'
gives others/nested_changed.txt.p7m.p7m 'invalid altered: valid invalid'
same "$(jq -r '.signatures[1].signer.name' output)" Ann

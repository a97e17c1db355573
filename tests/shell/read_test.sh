#!/usr/bin/env bash
# belpic read, dump and certs on the simulated card.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--card adult' '--card kid --applet 1.7' '--card resident'
trust=(--trust "$BELPIC_TEST_ROOT")

exits 0 belpic read "${trust[@]}"
shows 'First names +Zoë Simulata'
shows '^Verified'
exits 1 belpic read
shows 'register_certificate +FAILED'
shows 'Surname +Specimen'

belpic read "${trust[@]}" --json --photo photo.jpg >card.json
same "$(jq -c '[.verified, (.checks | keys_unsorted), .checks.photo.status]' card.json)" \
  '[true,["photo","identity_signature","address_signature","register_certificate","chip","validity"],"ok"]'
jq -e '.identity.date_of_birth | test("^\\d{4}-03-17$")' card.json >/dev/null
same "$(file -b --mime-type photo.jpg) $(stat -c %a photo.jpg)" 'image/jpeg 600'
case $CARD in
  *kid*) same "$(jq -c '[.identity.document_type, .checks.chip.status]' card.json)" '[6,"skipped"]' ;;
  *resident) same "$(jq -c '.identity | [.member_of_family, .cardA_mention_1_meaning]' card.json)" '[true,"student"]' ;;
esac

exits 0 belpic read "${trust[@]}" --html page.html
grep -qF "base64,$(base64 -w0 photo.jpg)" page.html
exits 1 grep -E 'https?:|<script|<link' page.html

exits 0 belpic read --fields surname,address_zip
shows Specimen
shows Unverified
hides Simulata
same "$(belpic read --fields surname --json | jq -c '[.identity, .verified]')" '[{"surname":"Specimen"},false]'
exits 2 belpic read --fields surnam
shows "no field 'surnam'"

exits 0 belpic dump copy
same "$(stat -c %a copy copy/identity.tlv | xargs)" '700 600'
exits 2 belpic dump copy
same "$(belpic read --from copy "${trust[@]}" --json | jq -S 'del(.checks.chip)')" \
  "$(jq -S 'del(.checks.chip)' card.json)"

exits 0 belpic certs
shows 'Simulated RRN'
same "$(belpic certs root --from copy)" "$(cat "$BELPIC_TEST_ROOT")"
if [[ $CARD == *kid* ]]; then
  exits 2 belpic certs signature
  exits 2 belpic ssh-key
fi

# The progress line is for a terminal only, and is gone at the end.
exits 0 typing_pin belpic read "${trust[@]}"
shows 'Reading the photo'
exits 0 belpic read "${trust[@]}"
hides Reading

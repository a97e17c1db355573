#!/usr/bin/env bash
# POST /v1/login: its token, who is told of it, and each way in which it ends.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=tests/shell/web.sh
source "$SOURCE/tests/shell/web.sh"
on_cards '--applet 1.8' '--applet 1.7' '--card kid' '--type 1234 --type cancel --type 1111'
dialog_types_pin
start_viewer
dialog_answers() { printf '%s\n' "$@" >answers && : >answers.log; }

if [[ $CARD == *kid ]]; then
  same "$(log_in)" '404 no_key'
  [[ ! -e answers.log ]] || fail 'a dialog opened'
  exit
fi

same "$(log_in)" 200
grep -q "^SETDESC .*The site $origin wants to log you in as .*Specimen" answers.log
exits 0 jq -c '[keys, .format]' answer.json
shows '^.."algorithm","appVersion","format","signature","unverifiedCertificate"\],"web-eid:1.0"'

jq -r .unverifiedCertificate answer.json | base64 -d | openssl x509 -inform DER >holder.pem
same "$(cat holder.pem)" "$(belpic certs authentication)"
openssl x509 -in holder.pem -noout -pubkey >key.pem
jq -r .signature answer.json | base64 -d >signature
[[ $CARD == *1.7 ]] && algorithm=RS256 || algorithm=ES384
[[ $CARD == *1.7 ]] || ecdsa_to_der signature
same "$(jq -r .algorithm answer.json)" "$algorithm"
for part in $origin "$login_nonce"; do printf %s "$part" | openssl dgst "-sha${algorithm:2}" -binary; done >message
exits 0 openssl dgst "-sha${algorithm:2}" -verify key.pem -signature signature message

# The card is locked again, and the next login takes a PIN of its own.
same "$(pins_sent) $(grep -c 'LOG OFF' "$BELPIC_LOG")" '1 1'
dialog_answers cancel
same "$(log_in) $(pins_sent)" '403 cancelled 1'

if [[ $CARD == *type* ]]; then
  dialog_answers 1234
  same "$(log_in), $(log_in)" '403 cancelled, 403 wrong_pin'
  exits 1 grep GETPIN answers.log
  BELPIC_PINENTRY=off start_viewer
  same "$(log_in)" 200
  exit
fi

dialog_answers 1111 cancel
same "$(log_in)" '403 wrong_pin'
exits 1 grep 1111 answer.json
dialog_answers 2222 1234
same "$(log_in)" 200

dialog_answers
for body in '' '[]' '{}' '{"challengeNonce": 7}' '{"challengeNonce": "short"}' "$(printf '[%.0s' {1..50000})"; do
  same "$(ask /v1/login --data "$body")" '400 bad_request'
done
same "$(ask /v1/login)" '405 not_allowed'
same "$(origin=https://stranger.example ask /v1/login --data "{\"challengeNonce\": \"$login_nonce\"}" \
  -H "Authorization: Bearer $(cut -d'#' -f2 address)")" '403 forbidden'
same "$(cat answers.log)" ''

# While one waits, the viewer's page names it and no other gets a turn. Then the card is pulled.
dialog_answers hold
mkdir first
(cd first && log_in >outcome) &
first=$!
await grep -q GETPIN answers.log
same "$(log_in)" '409 busy'
page_notice() { curl --silent -H "Authorization: Bearer $(cut -d'#' -f2 address)" "$viewer/page/state" | jq -r .pin.login.text; }
same "$(page_notice)" "The site $origin asks you to log in with your card."
take_card_out
echo 1234 >>answers
wait $first
same "$(cat first/outcome) $(page_notice)" '404 card_removed null'

put_card_back
has_card() { [[ $(ask /v1/card) == 200 ]]; }
await has_card
dialog_answers 3333 4444 5555
same "$(log_in)" '403 pin_blocked'
dialog_answers 1234
same "$(log_in) $(cat answers.log)" '403 pin_blocked '

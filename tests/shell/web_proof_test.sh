#!/usr/bin/env bash
# A web application gets a proof from the viewer, and cannot use up the chip.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=tests/shell/web.sh
source "$SOURCE/tests/shell/web.sh"
on_both_applets
dialog_types_pin
start_viewer --allow https://other.example

commands() { grep -c "${1:-} -> " "$BELPIC_LOG"; }
server_says() {
  jq .proof answer.json >proof.json
  belpic read --from proof.json --trust "$BELPIC_TEST_ROOT" --challenge "$1" --origin $origin --json |
    jq -r '"\(.verified) \(.checks.chip.status)"' || true
}

same "$(ask /v1/card) $(jq 'has("proof")' answer.json)" '200 false'
before=$(commands)
same "$(ask '/v1/card?challenge=a+b%2Bc=')" 200
if [[ $CARD == *1.7 ]]; then
  same "$(server_says a+b+c=) $(commands)" "false skipped $before"
  exit
fi
same "$(server_says a+b+c=) $(commands)" "true ok $((before + 3))"
same "$(tail -n 3 "$BELPIC_LOG" | sed 's/.*: //; s/ ->.*//' | paste -sd,)" 'GET CARD DATA,INTERNAL AUTHENTICATE,GET RESPONSE'

# It is for the origin that asked, whatever else the request says.
same "$(origin=https://other.example ask '/v1/card?challenge=1&origin=https://desk.example')" 200
same "$(server_says 1)" 'false failed'
same "$(origin=https://stranger.example ask /v1/card?challenge=1 -H "Authorization: Bearer $(cut -d'#' -f2 address)")" '403 forbidden'
same "$(ask /v1/card?challenge=)" '400 bad_request'

use_up() {
  for _ in $(seq "$1"); do same "$(ask /v1/card?challenge=1)" 200; done
  before=$(commands AUTHENTICATE)
  same "$(ask /v1/card?challenge=1) $(ask '/v1/card?challenge=1&reader=a')" '429 too_many_proofs 429 too_many_proofs'
  same "$(ask /v1/card) $(commands AUTHENTICATE)" "200 $before"
}
use_up 18
same "$(log_in)" 200
use_up 20
take_card_out
proof_gets() { [[ $(ask /v1/card?challenge=2) == "$1" ]]; }
await proof_gets '404 no_card'
put_card_back
await proof_gets 200
same "$(server_says 2)" 'true ok'

# A file in the place of the card proves nothing.
start_viewer --from proof.json
same "$(ask /v1/card?challenge=2) $(jq .proof answer.json) $(log_in)" '200 null 404 no_card'

#!/usr/bin/env bash
# Real output follows docs/schemas, and released values stay.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=tests/shell/web.sh
source "$SOURCE/tests/shell/web.sh"
without_network
on_cards '--card resident --status good --lists'
dialog_types_pin
schemas=$SOURCE/docs/schemas trust=(--trust "$BELPIC_TEST_ROOT")

# keep SCHEMA COMMAND...: whatever its exit code, it must print something.
keep() { { "${@:2}" 2>/dev/null || true; } | grep . >>"$1.found" || fail "no output from: ${*:2}"; }

keep card belpic read --json --online "${trust[@]}"
keep card belpic read --json --fields surname
keep card belpic simulate --card kid --applet 1.7 -- belpic read --json
keep proof belpic read --challenge 1 --origin $origin --proof -
keep proof belpic simulate --applet 1.7 -- belpic read --challenge 1 --origin $origin --proof -
keep readers belpic readers --json
keep pin-status belpic pin status --json
keep settings cat "$SOURCE/tests/data/settings-1.json"
printf '%s\n\r' Specimen Zoë 1954 Straat 0000 Dorp >recording
keep card belpic bdx118 decode --json recording
echo "<isi c='x'><identity><ssin>88031700001</ssin><ln>A</ln><gn>B</gn><b>1988-03-17</b><g>F</g></identity>
<card><n>5000000000</n><s>2020-01-01</s><e>2030-01-01</e></card><i>x</i></isi>" | tr -d '\n' >scan
keep isiplus belpic isiplus --json scan
keep isiplus belpic isiplus --json 88031700001

# read_fields TAG VALUE...: a card with only those.
read_fields() {
  mkdir -p made
  while (($#)); do printf '%b%s' "$(printf '\\x%02x' "$1" "${#2}")" "$2" && shift 2; done >made/identity.tlv
  belpic read --from made --json
}
read -ra every_field < <(printf '%s ? ' {1..40} && echo)
keep card read_fields "${every_field[@]}"
while read -r tag code meaning; do
  keep card read_fields "$tag" "$code"
  echo "$meaning"
done <"$SOURCE/tests/data/meanings-1.3.txt" >meanings
jq -r '.identity | select(length == 2) | to_entries[] | select(.key | endswith("_meaning")).value' card.found | diff - meanings

start_viewer
same "$(ask /v1/card?challenge=1)" 200 && keep card cat answer.json
same "$(log_in)" 200 && keep login cat answer.json
same "$(ask /v1/absent)" '404 not_found' && keep refusal cat answer.json

cp "$SOURCE/tests/data/blank.pdf" .
echo 'I agree.' >letter.txt
keep sign belpic sign --json blank.pdf --lasting --timestamp "$BELPIC_TEST_TIMESTAMP" "${trust[@]}" <<<1234
keep sign belpic sign --json letter.txt recording <<<$'1234\n12'
keep trust-list belpic trust list --json
belpic trust update >/dev/null
"$BUILD/tests/write-documents" . changed
belpic trust add root.pem >/dev/null
keep trust-list belpic trust list --json
keep verify belpic verify --json blank-signed.pdf blank.pdf letter.txt.p7s changed scan

for schema in "$schemas"/*.json; do
  exits 0 /usr/bin/python3 "$SOURCE/tests/helpers/check_schema.py" "$schema" <"$(basename "$schema" .json).found"
  # Nor does it describe a key that no output has.
  same "$(jq -r '.. | .properties? // empty | keys[]' "$schema" | sort -u |
    comm -23 - <(jq -r '.. | objects | keys[]' "$(basename "$schema" .json).found" | sort -u) | grep -vx '.schema' || true)" ''
done

# lists SCHEMA WORDS: for the values that this run did not reach.
lists() {
  [[ -n $2 ]] || fail "no words were found for $1"
  same "$(comm -13 <(jq -r '.. | .enum? // empty | .[]' "$schemas/$1.json" | sort -u) <(sort -u <<<"$2"))" ''
}
lists verify "$(sed -n 's/.*case Code::.*return "\(.*\)";/\1/p' "$SOURCE/app/verifying/finding.cpp")"
lists refusal "$(grep -ohP 'refusal\(\w+, "\K\w+' "$SOURCE"/app/viewer/{application_routes,login_route,routes}.cpp)"
lists card "$(sed -n 's/.*phrase("\(.*\)").*/\1/p' "$SOURCE/identity/codes.cpp")"

#!/usr/bin/env bash
# A proof that the card is there, made at a desk and checked on a server with no reader.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/lib.sh"
on_both_applets
trust=(--trust "$BELPIC_TEST_ROOT")
nonce='bm9uY2U+Pz8/Pw==' origin=https://desk.example
asked=(--challenge "$nonce" --origin "$origin")

# server CODE FILE [OPTION...]
server() { PCSCLITE_CSOCK_NAME=/absent exits "$1" belpic read --from "$2" "${trust[@]}" --json "${@:3}"; }
found() { same "$(jq -r '"\(.verified) \(.checks.chip.status)"' output)" "$1"; }

if [[ $CARD == *1.7 ]]; then
  exits 1 belpic read "${trust[@]}" "${asked[@]}" --proof proof.json
  shows 'nothing proves that the card is there'
  server 1 proof.json "${asked[@]}"
  found 'false skipped'
  same "$(jq -r .checks.identity_signature.status output)" ok
  exit
fi

belpic read "${trust[@]}" "${asked[@]}" --proof proof.json --json >desk.json
same "$(stat -c %a proof.json)" 600
server 0 proof.json "${asked[@]}"
found 'true ok'
cmp output desk.json
server 0 - --challenge "$nonce" --origin HTTPS://Desk.example:443/ <proof.json
belpic read "${trust[@]}" "${asked[@]}" --proof - 2>/dev/null >piped.json
server 0 piped.json "${asked[@]}"

# OpenSSL agrees with the manual on what the chip signs.
jq -r '.files["basic-key.der"]' proof.json | base64 -d >key.der
jq -r .chip_signature proof.json | base64 -d >answer
ecdsa_to_der answer
hashed() { printf %s "$1" | openssl dgst -sha384 -binary; }
{ printf belpic-proof-1 && hashed $origin && hashed "$nonce"; } >message
exits 0 openssl dgst -sha384 -keyform DER -verify key.der -signature answer message

# Replayed, and relayed.
server 1 proof.json --challenge another --origin $origin
found 'false failed'
server 1 proof.json --challenge "$nonce" --origin https://desk.example:8443
found 'false failed'
shows 'another nonce or origin'

belpic simulate -- belpic read "${asked[@]}" --proof other.json >/dev/null || true
# shellcheck disable=SC2016 # jq expands it
for forgery in '.chip_signature = $other[0].chip_signature' '.chip_signature = null' '.chip_signature = ""' \
  '.chip_signature = $other[0].chip_signature | .files["basic-key.der"] = $other[0].files["basic-key.der"]' \
  'del(.chip_signature, .files["basic-key.der"])'; do
  jq --slurpfile other other.json "$forgery" proof.json >forged.json
  server 1 forged.json "${asked[@]}"
  found 'false failed'
done

# Leaving files out skips checks, and passes none.
for file in identity.tlv identity.sig address.sig photo.jpg rrn.der; do
  jq --arg file $file 'del(.files[$file])' proof.json >forged.json
  server 1 forged.json "${asked[@]}"
done
jq 'del(.files["root.der"])' other.json >forged.json
exits 1 belpic read --from forged.json "${asked[@]}"
belpic dump copy
server 1 copy "${asked[@]}"
found 'false skipped'

# With no challenge it is a copy like any other.
server 0 proof.json
found 'true skipped'
same "$(belpic certs authentication --from proof.json)" "$(belpic certs authentication)"

{ printf '\xFF\xFE' && sed 's/$/\r/' proof.json | iconv -t UTF-16LE; } >windows.json
server 0 windows.json "${asked[@]}"

refused() { server 2 bad.json "${asked[@]}" && shows "bad.json.*$1"; }
head -c 5000 proof.json >bad.json && refused 'not JSON, from line'
echo null >bad.json && refused 'not a proof'
jq '.version = 2' proof.json >bad.json && refused 'another version'
jq '{proof: .}' proof.json >bad.json && refused 'holds one'
jq '.files["photo.jpg"] = 7' proof.json >bad.json && refused 'photo.jpg.*not Base64'
printf '{"a":%.0s' {1..20000} >bad.json && refused 'limit of 16'
echo '{"a": 1e999}' >bad.json && refused 'too large'
{ echo '{' && head -c 2M /dev/zero; } >bad.json && refused limit

exits 2 belpic read --proof out.json --challenge "$nonce"
shows 'both --challenge and --origin'
for bad in '' "$nonce"$'\r' 'two words'; do
  exits 2 belpic read --challenge "$bad" --origin $origin
  shows 'a nonce is'
done
exits 2 belpic read --challenge "$nonce" --origin https://desk.example/login

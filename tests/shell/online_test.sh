#!/usr/bin/env bash
# read, doctor and verify with --online, and --strict.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network
on_cards '--status good' '--status revoked --card resident' '--status suspended --applet 1.7'
trust=(--trust "$BELPIC_TEST_ROOT")
export BELPIC_PINENTRY=pinentry-tty

exits 0 belpic read "${trust[@]}" --strict
shows 'lost or stolen was not checked'
same "$(belpic read "${trust[@]}" --json | jq '.checks | length')" 6

belpic sign "$SOURCE/tests/data/blank.pdf" -o signed.pdf <<<1234 &>/dev/null
exits 0 belpic verify signed.pdf "${trust[@]}"
exits 1 belpic verify signed.pdf --online
shows 'no trusted issuer to ask'

asked=(--challenge 1 --origin https://desk.example)
belpic read "${asked[@]}" --proof proof.json >/dev/null || true

if [[ $CARD != *good ]]; then
  read -r _ standing _ <<<"$CARD"
  exits 1 belpic verify signed.pdf "${trust[@]}" --online
  shows "cannot be confirmed: a signer's certificate (is|was) $standing\\.\$"
  exits 1 belpic read "${trust[@]}" --online
  shows "^NOT VERIFIED: the card is $standing. Its data is genuine"
  exits 1 belpic read "${trust[@]}" --online --from proof.json "${asked[@]}"
  shows "^NOT VERIFIED: the card is $standing"
  exits 1 belpic doctor "${trust[@]}" --online
  shows 'PROBLEM +revocation'
  if [[ $CARD == *suspended* ]]; then shows 'never activated'; else shows 'for good'; fi
  exit
fi

exits 0 belpic read "${trust[@]}" --online --strict --json
same "$(jq -c '[.verified, .checks.revocation.status]' output)" '[true,"ok"]'
exits 0 belpic read "${trust[@]}" --online --from proof.json "${asked[@]}"
exits 0 belpic doctor "${trust[@]}" --online
exits 0 belpic verify signed.pdf "${trust[@]}" --online
shows 'had not been revoked'

# OpenSSL must believe the simulated responder too.
belpic certs ca >ca.pem
belpic certs authentication >holder.pem
cat ca.pem "$BELPIC_TEST_ROOT" >chain.pem
exits 0 openssl ocsp -issuer ca.pem -cert holder.pem -CAfile chain.pem \
  -url "$(openssl x509 -in holder.pem -noout -ocsp_uri)"
shows 'holder.pem: good'

belpic dump copy
sed -i 's/Specimen/Imposter/' copy/identity.tlv
exits 1 belpic read --from copy "${trust[@]}"
shows '^NOT VERIFIED: the identity was changed\.$'
rm copy/identity.sig
exits 0 belpic read --from copy "${trust[@]}"
exits 1 belpic read --from copy "${trust[@]}" --strict

exits 0 belpic read "${trust[@]}" --eid card.eid
exits 0 belpic read --from card.eid "${trust[@]}"
shows 'Surname +Specimen'
shows '^Unverified'
exits 1 belpic read --from card.eid "${trust[@]}" --strict --online
same "$(belpic ssh-key --from card.eid)" "$(belpic ssh-key)"

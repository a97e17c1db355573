#!/usr/bin/env bash
# OpenSC, which we did not write, must accept the simulated card as a Belgian one.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

# Some versions know applet 1.8 by its ATR, and some have to be told.
export OPENSC_CONF=$PWD/opensc.conf
echo 'app default { card_atr 3B:7F:96:00:00:80:31:80:65:B0:85:04:01:20:12:0F:FF:82:90:00
  { driver = belpic; } }' >"$OPENSC_CONF"

exits 0 pkcs15-tool --dump
shows 'PIN \[Basic PIN\]'
for label in Authentication Signature; do
  shows "Private (EC|RSA) Key \[$label\]"
done
for label in Authentication Signature CA Root; do
  shows "X.509 Certificate \[$label\]"
done
exits 0 pkcs11-tool --list-objects
shows 'Zo.* Specimen \(Signature\)'

if [[ $CARD == *1.7 ]]; then
  echo 'I agree.' >letter.txt
  exits 0 pkcs11-tool --sign --pin 1234 --id 02 -m SHA256-RSA-PKCS -i letter.txt -o letter.sig
  belpic certs authentication | openssl x509 -noout -pubkey >key.pem
  exits 0 openssl dgst -sha256 -verify key.pem -signature letter.sig letter.txt
fi

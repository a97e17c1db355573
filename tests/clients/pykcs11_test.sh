#!/usr/bin/env bash
# A Python program written for eid-mw signs without logging in.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_every_desk

echo 'I agree.' >letter.txt
recipe_text pykcs11 >sign.py
# The module's log shows each PIN that was asked for and sent.
for key in Authentication:1 Signature:2; do
  : >module.log
  { cat sign.py && sed -n '/session.sign/p' sign.py; } >twice.py
  exits 0 env LD_LIBRARY_PATH="$BUILD" /usr/bin/python3 twice.py "${key%:*}"
  same "$(pins_sent)" "${key#*:}"
  belpic certs "${key%:*}" | openssl x509 -noout -pubkey >key.pem
  if [[ $CARD == *1.8* ]]; then ecdsa_to_der letter.sig; fi
  exits 0 openssl dgst -sha256 -verify key.pem -signature letter.sig letter.txt
done

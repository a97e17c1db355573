#!/usr/bin/env bash
# SunPKCS11 lists both keys, and jarsigner signs with each, through a real pinentry.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets
export BELPIC_PINENTRY=pinentry-tty

echo 'I agree.' >letter.txt
jar cf app.jar letter.txt
recipe java
same "$(grep -c 'Entry type: PrivateKeyEntry' output)" 2
same "$(grep -c 'Certificate chain length: 3' output)" 2
shows '"jarsigner" asks for a legally binding'

jar xf app.jar
verify_cms META-INF/SIGN.[ER]* -inform DER -binary -content META-INF/SIGN.SF
exits 0 openssl cms -verify -in META-INF/AUTH.[ER]* -inform DER -binary -content META-INF/AUTH.SF \
  -CAfile chain.pem -signer signer.pem
same "$(cat signer.pem)" "$(belpic certs authentication)"

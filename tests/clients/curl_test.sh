#!/usr/bin/env bash
# curl logs in to a server that demands a certificate.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

start_tls_server
export CURL_CA_BUNDLE=$PWD/server-ca.pem no_proxy='*'
recipe curl
shows 'Subject: .*Specimen \(Authentication\)'

# curl finalises between addresses and gives the same PIN each time; so does a script that is rerun.
address=https://$SERVER:$PORT/
PKCS11_MODULE_PATH=$MODULE exits 58 curl --engine pkcs11 --cert-type ENG --key-type ENG --pass 1243 \
  --cert pkcs11:object=Authentication --key pkcs11:object=Authentication "$address"{1,2,3}
for module in "$MODULE" "$BEID" "$MODULE"; do
  exits 1 pkcs11-tool --module "$module" --login --pin 1243 --list-objects
  shows CKR_PIN_INCORRECT
done
exits 1 belpic pin verify <<<1243
shows 'not sent again; tries left: 2'
recipe curl

#!/usr/bin/env bash
# A CMS signature through the libp11 engine, which GnuTLS then verifies.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

echo 'I agree.' >letter.txt
recipe openssl
verify_cms letter.p7m -inform DER -binary
exits 0 certtool --p7-verify --inder --infile letter.p7m --load-certificate signature.pem
shows 'Signature status: ok'

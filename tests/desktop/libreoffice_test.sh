#!/usr/bin/env bash
# LibreOffice exports a PDF with a qualified signature.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network
on_both_applets

dialog_types_pin
echo 'I agree.' >letter.txt
recipe libreoffice
exits 0 pdfsig -no-ocsp letter.pdf
shows 'Signature is Valid'
shows 'Specimen \(Signature\)'

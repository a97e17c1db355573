#!/usr/bin/env bash
# The reference documents that are easy to spoil.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
cases=$SOURCE/../shared/cases/signing
[[ -d $cases ]] || { echo "skipped: no $cases" && exit 77; }
without_network
on_both_applets
cp "$cases"/*.pdf .

for name in invoice inherited_crop large_scan; do
  exits 0 sign $name.pdf --stamp 1
  hides Note
  ink_kept $name.pdf $name-signed.pdf
  read -r height < <(convert before.pgm after.pgm -compose difference -composite -trim -format '%h\n' info:)
  ((height > 40)) || fail "the stamp on $name is $height pixels high"
done
exits 0 sign precise_box.pdf --field Buyer
exits 0 sign precise_box-signed.pdf --field Seller
relied_on precise_box-signed-signed.pdf
exits 0 sign lock.pdf --field Buyer
refuses locked lock-signed.pdf --field Seller
refuses "only the reason 'Read and approved'" seed.pdf --field Seller
exits 0 sign seed.pdf --field Seller --reason 'Read and approved'

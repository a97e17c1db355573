#!/usr/bin/env bash
# pyHanko accepts what we make to last, with revocation required and no network. We accept its.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8 --status good' '--applet 1.7 --status good'

pyhanko=("$SOURCE/build-tools/pyhanko/bin/python" "$SOURCE/tests/desktop/with_pyhanko.py")
# It cannot reach the simulator's services either.
judged() { exits "$1" unshare --net "${pyhanko[@]}" "${@:2}"; }
services=(--timestamp "$BELPIC_TEST_TIMESTAMP" --trust "$BELPIC_TEST_ROOT")

write_pdf form.pdf '/AcroForm<</Fields[4 0 R]>>' '/Annots[4 0 R]' \
  '<</Subtype/Widget/FT/Sig/T(Client)/F 4/P 3 0 R/Rect[100 100 300 150]>>'
echo 'I agree.' >letter.txt
exits 0 sign form.pdf letter.txt --lasting "${services[@]}"
judged 0 B-LTA form-signed.pdf
judged 0 B-LT letter.txt.p7s
exits 0 sign form.pdf -o stamped.pdf "${services[@]}"
judged 1 B-LT stamped.pdf
shows NoDSSFound

exits 0 "${pyhanko[@]}" sign form.pdf theirs.pdf
in_ten_years() {
  relied_on "$1" --json --as-of "$(date -d '10 years' +%F)"
  same "$(jq -r '.signatures[0] | .level, .checks.revocation.code' output | xargs)" "$2"
}
in_ten_years theirs.pdf 'B-T revocation_outdated'
exits 0 belpic preserve theirs.pdf "${services[@]}"
in_ten_years theirs-preserved.pdf 'B-LTA not_revoked'
[[ $CARD == *1.8* ]] || exit 0

exits 0 sign theirs.pdf --field Client --lasting "${services[@]}"
exits 0 belpic preserve theirs-signed.pdf stamped.pdf "${services[@]}"
judged 0 B-LTA theirs-signed-preserved.pdf
same "$(xargs <output)" 'accepted accepted'
judged 0 B-LTA stamped-preserved.pdf

echo secret >password
for cipher in '128 --use-aes=n' '128 --use-aes=y' 256; do
  read -ra words <<<"$cipher"
  rm -f bank*
  qpdf --allow-weak-crypto --encrypt '' owner "${words[@]}" -- form.pdf bank.pdf
  exits 0 sign bank.pdf --field Client
  judged 0 B-B bank-signed.pdf
done
qpdf --encrypt secret owner 256 -- form.pdf locked.pdf
exits 0 sign locked.pdf --password-file password --field Client --lasting "${services[@]}"
judged 0 B-LTA locked-signed.pdf secret

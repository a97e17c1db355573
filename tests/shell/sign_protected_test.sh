#!/usr/bin/env bash
# belpic sign on PDFs with a password.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--status good'

write_pdf form.pdf '/Lang(nl-BE)/AcroForm<</DA(/Helv 0 Tf \(0\) g)/Fields[4 0 R]>>' '/Annots[4 0 R <</Subtype/Link/Rect[0 0 9 9]/Contents(A link)>>]' \
  '<</Subtype/Widget/FT/Sig/T(Client)/TU(Your name)/F 4/P 3 0 R/Rect[100 100 300 150]>>'
protect() { qpdf --allow-weak-crypto "${@:2}" -- form.pdf "$1"; }
lasting=(--lasting --timestamp "$BELPIC_TEST_TIMESTAMP" --trust "$BELPIC_TEST_ROOT")

for cipher in 40 '128 --use-aes=n' '128 --force-V4' '128 --use-aes=y --cleartext-metadata' 256; do
  read -ra words <<<"$cipher"
  rm -f bank*
  protect bank.pdf --object-streams="$([[ $cipher == 128* ]] && echo generate || echo disable)" --encrypt '' owner "${words[@]}"
  exits 0 sign bank.pdf --field Client --reason 'Read (and) approved'
  exits 0 sign bank-signed.pdf --stamp 1
  accepted bank-signed-signed.pdf 2
  relied_on bank-signed-signed.pdf
  same "$(qpdf --show-encryption bank-signed-signed.pdf)" "$(qpdf --show-encryption bank.pdf)"
  exits 1 grep -aE 'approved|Your name|A link|nl-BE|> Tj T\*' bank-signed-signed.pdf
  exits 0 qpdf --json bank-signed-signed.pdf
  for text in 'Read .and. approved' 'Your name' 'A link' nl-BE 'Tf .0. g'; do shows "$text"; done
  same "$(pdftotext bank-signed-signed.pdf - | grep -c Specimen)" 2
done
exits 0 belpic preserve bank-signed.pdf "${lasting[@]:1}"
shows B-LTA

protect closed.pdf --encrypt '' owner 256 --modify=none
protect fields-only.pdf --encrypt '' owner 256 --modify=form
refuses 'protection does not allow signing; ask the sender' closed.pdf --field Client
refuses 'only in its own fields' fields-only.pdf
exits 0 sign fields-only.pdf --field Client "${lasting[@]}"
echo owner >password
exits 0 sign closed.pdf --password-file password

protect locked.pdf --encrypt 'sésame' owner 128 --use-aes=y
refuses 'needs a password; run this on a terminal' locked.pdf
echo other >password
refuses "does not open the PDF" locked.pdf --password-file password
printf 'sésame\r\n' >password
exits 0 sign locked.pdf form.pdf --stamp 1 --password-file password "${lasting[@]}"
hides 'could not be drawn'
relied_on locked-signed.pdf --password-file password
exits 0 qpdf --requires-password locked-signed.pdf
exits 0 qpdf --check --password=sésame locked-signed.pdf

exits 0 expect -c 'set timeout 60
  spawn belpic sign locked-signed.pdf -o typed.pdf
  expect_after timeout { exit 9 }
  expect "Password of" { send "owner\r" }
  expect "PIN:" { send "1234\r" }
  expect eof
  exit [lindex [wait] 3]'
hides owner
relied_on typed.pdf --password-file password

#!/usr/bin/env bash
# belpic sign on other files, and all that it refuses before the PIN.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8' '--applet 1.7' --pinpad '--card teen'

echo 'I agree.' >letter.txt
write_pdf blank.pdf '' ''
case $CARD in
  *teen) refuses 'no signature key' letter.txt && exit ;;
  --pinpad) exits 0 belpic sign letter.txt </dev/null && shows "use the reader's pinpad" && exit ;;
esac

: >empty
BELPIC_LOG=module.log exits 0 sign letter.txt empty
same "$(BELPIC_LOG=module.log pins_sent) $(grep -c PSO:CDS module.log)" '2 2'
for file in empty letter.txt; do verify_cms $file.p7s -inform DER -binary -cades -content $file; done
same "$(signed_attributes letter.txt.p7s)" 'contentType signingTime messageDigest id-smime-aa-signingCertificateV2'
echo 'I agreE.' >changed.txt
exits 4 openssl cms -verify -in letter.txt.p7s -inform DER -binary -noverify -content changed.txt

exits 2 belpic sign changed.txt blank.pdf <<<1234
[[ -e changed.txt.p7s && ! -e blank-signed.pdf ]] || fail 'one PIN must give one signature'
exits 1 belpic sign blank.pdf <<<0000
shows '2 tries left'
exits 0 typing_pin belpic sign blank.pdf -o typed.pdf
hides 1234

head -c -30 blank.pdf >cut.pdf
sed '0,/^2 0 obj/s//7 0 obj/' blank.pdf >moved.pdf
echo 'not one' >fake.pdf
python3 "$SOURCE/tests/helpers/sloppy_pdf.py" pages-twice
certified() {
  write_pdf "$1" '/Perms<</DocMDP 4 0 R>>' '' "<</Reference[<</TransformMethod/DocMDP/TransformParams<</P $2>>>>]>>"
}
certified frozen.pdf 1
certified form.pdf 2
refuses 'exists already' letter.txt
refuses 'exists already' blank.pdf -o blank.pdf
refuses 'exists already' blank.pdf letter.txt
refuses 'both be signed as' blank.pdf letter.txt -o one
refuses 'cannot be written' blank.pdf -o absent/signed.pdf
refuses 'cannot be written' blank.pdf -o /proc/signed.pdf
for pdf in moved.pdf fake.pdf pages-twice.pdf; do refuses 'damaged.*ends any signature' $pdf; done
refuses 'incomplete; download it again' cut.pdf
refuses 'certified against changes.*ask the sender' frozen.pdf
refuses 'allows no new stamp' form.pdf --stamp 1
refuses 'no page 2' blank.pdf --stamp 2
refuses 'no empty signature field' blank.pdf --field here
refuses 'for a PDF' letter.txt -o other.p7s --stamp 1
refuses 'not an ordinary file' /dev/zero
refuses 'not an address' blank.pdf --timestamp ftp://127.0.0.1/
exits 0 sign form.pdf

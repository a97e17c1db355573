#!/usr/bin/env bash
# belpic sign on other files, with timestamps, and all that it refuses before the PIN.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8' '--applet 1.7' --pinpad '--card teen'
export BELPIC_LOG=$PWD/module.log

echo 'I agree.' >letter.txt
write_pdf blank.pdf '' ''
# refuses CAUSE ARGUMENT...
refuses() {
  local before
  : >module.log
  before=$(ls -A)
  exits 2 sign "${@:2}"
  shows "$1"
  hides 'about to sign'
  same "$(pins_sent || true) $(ls -A)" "0 $before"
}
touch output
case $CARD in
  *teen) refuses 'no signature key' letter.txt && exit ;;
  --pinpad) exits 0 belpic sign letter.txt </dev/null && shows "use the reader's pinpad" && exit ;;
esac

: >empty
exits 0 sign letter.txt empty
same "$(pins_sent) $(grep -c PSO:CDS module.log)" '2 2'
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

qpdf --encrypt '' owner 256 -- blank.pdf encrypted.pdf
qpdf --encrypt user owner 256 -- blank.pdf locked.pdf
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
for pdf in encrypted.pdf locked.pdf; do refuses encrypted $pdf; done
for pdf in cut.pdf moved.pdf fake.pdf pages-twice.pdf; do refuses damaged $pdf; done
refuses 'certified against changes' frozen.pdf
refuses 'allows no new stamp' form.pdf --stamp 1
refuses 'no page 2' blank.pdf --stamp 2
refuses 'no empty signature field' blank.pdf --field here
refuses 'for a PDF' letter.txt -o other.p7s --stamp 1
refuses 'not an ordinary file' /dev/zero
refuses 'not an address' blank.pdf --timestamp ftp://127.0.0.1/
exits 0 sign form.pdf

openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=tsa -keyout tsa.key -out tsa.pem \
  -addext extendedKeyUsage=critical,timeStamping 2>/dev/null
openssl req -x509 -key tsa.key -subj /CN=web -addext subjectAltName=IP:127.0.0.1 -out web.pem
cat web.pem tsa.key >web-and-key.pem
printf '%s\n' '[tsa]' 'default_tsa = one' '[one]' 'serial = serial' 'signer_cert = tsa.pem' 'signer_key = tsa.key' \
  'signer_digest = sha256' 'default_policy = 1.2.3' 'digests = sha256, sha384' >tsa.conf
start python3 "$SOURCE/tests/helpers/timestamp_service.py" >port 2>/dev/null
start python3 "$SOURCE/tests/helpers/timestamp_service.py" web-and-key.pem >tls-port 2>/dev/null
await test -s port -a -s tls-port

# timestamped FILE: its token must be over its signature value.
timestamped() {
  local offset header length
  openssl asn1parse -inform DER -in "$1" | sed -E 's/^ *([0-9]+):d= *[0-9]+ +hl=([0-9]+) +l= *([0-9]+)/\1 \2 \3/' >parts
  read -r offset header length _ < <(grep -B3 -m1 timeStampToken parts | head -n 1)
  dd if="$1" of=value bs=1 skip=$((offset + header)) count="$length" status=none
  read -r offset header length _ < <(grep -A2 -m1 timeStampToken parts | tail -n 1)
  dd if="$1" of=token bs=1 skip="$offset" count=$((header + length)) status=none
  exits 0 openssl ts -verify -token_in -in token -data value -CAfile tsa.pem
}
exits 0 sign blank.pdf -o stamped.pdf --timestamp "http://127.0.0.1:$(cat port)/"
accepted stamped.pdf 1
pdfsig -dump stamped.pdf >/dev/null
openssl cms -cmsout -inform DER -in stamped.pdf.sig0 -outform DER -out unpadded.der
timestamped unpadded.der
SSL_CERT_FILE=web.pem exits 0 sign letter.txt -o stamped.p7s --timestamp "https://127.0.0.1:$(cat tls-port)/"
verify_cms stamped.p7s -inform DER -binary -cades -content letter.txt
timestamped stamped.p7s

for address in "http://127.0.0.1:$(cat port)/replay" "https://127.0.0.1:$(cat tls-port)/"; do
  exits 1 sign blank.pdf -o kept.pdf --timestamp "$address"
  shows 'the signature stands, but has no timestamp'
  accepted kept.pdf 1
  rm kept.pdf
done

#!/usr/bin/env bash
# belpic sign --timestamp, against services with the habits of real ones.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_both_applets

echo 'I agree.' >letter.txt
write_pdf blank.pdf '' ''
start_timestamp_service
openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=rsa-tsa -keyout rsa-tsa.key -out rsa-tsa.pem \
  -addext extendedKeyUsage=critical,timeStamping 2>/dev/null
openssl req -x509 -key tsa.key -subj /CN=web -addext subjectAltName=IP:127.0.0.1 -out web.pem
cat web.pem tsa.key >web-and-key.pem
start python3 "$SOURCE/tests/helpers/timestamp_service.py" web-and-key.pem >tls-port 2>/dev/null
await test -s tls-port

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
exits 0 sign blank.pdf -o stamped.pdf --timestamp "$TSA/"
accepted stamped.pdf 1
pdfsig -dump stamped.pdf >/dev/null
openssl cms -cmsout -inform DER -in stamped.pdf.sig0 -outform DER -out unpadded.der
timestamped unpadded.der
SSL_CERT_FILE=web.pem exits 0 sign letter.txt -o stamped.p7s --timestamp "https://127.0.0.1:$(cat tls-port)/"
verify_cms stamped.p7s -inform DER -binary -cades -content letter.txt
timestamped stamped.p7s

for habit in pss keyid attribute; do
  exits 0 sign blank.pdf -o $habit.pdf --timestamp "$TSA/$habit"
  relied_on $habit.pdf --trust tsa.pem --trust rsa-tsa.pem
  shows 'as a timestamp by .*tsa proves'
done

exits 0 sign blank.pdf -o paid.pdf --timestamp "http://me@example.org:s3%2Fcret@${TSA#*//}/paid"
for address in "$TSA"/{other-nonce,other-imprint,other-signature,paid} \
  "http://me:s3cret@${TSA#*//}/paid" "https://127.0.0.1:$(cat tls-port)/"; do
  exits 1 sign blank.pdf -o kept.pdf --timestamp "$address"
  shows 'the signature stands, but has no timestamp'
  hides s3cret
  accepted kept.pdf 1
  rm kept.pdf
done
for slip in --timestamp=ftp://me:s3cret@127.0.0.1/ --timestamp=me:s3cret@127.0.0.1 \
  --timestmp=http://me:s3cret@127.0.0.1/; do
  exits 2 sign blank.pdf $slip
  hides s3cret
done

write_pdf form.pdf '/AcroForm<</Fields[4 0 R]>>' '' '<</FT/Sig/T(A)/SV<</TimeStamp<</Ff 1/URL(http://tsa.example)>>>>>>'
refuses 'add --timestamp http://tsa.example' form.pdf --field A
exits 2 sign form.pdf --field A --timestamp "$TSA/other-nonce"
shows 'nothing was written'
exits 0 sign form.pdf --field A --timestamp "$TSA"

#!/usr/bin/env bash
# belpic verify on what we, pdfsig and OpenSSL sign.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_both_applets
json() { jq -r "$1" output | xargs; }

write_pdf blank.pdf '' ''
start_timestamp_service
exits 0 sign blank.pdf --stamp 1 -o 1.pdf --reason $'Agreed\e[2J'
exits 0 sign 1.pdf --timestamp "$TSA" -o 2.pdf
exits 0 sign 2.pdf --stamp 1 --timestamp "$TSA" -o 3.pdf
take_card_out
relied_on 3.pdf
head -n 1 output | grep -qx '3.pdf: This document is signed, and can be relied on, but revocation was not checked.'
for wanted in '3. Signed by Zoë Simulata Specimen' "signer's own word" 'signature was placed on page 1' \
  'revo.* not checked' 'Agreed.u001B' 'timestamp of .* by tsa, which does not count'; do shows "$wanted"; done
hides '[0-9]{11}|at the latest'
relied_on 3.pdf --trust tsa.pem --json
same "$(json '.verified, (.signatures[] | .kind, .field, .time_source)')" \
  'true signature Signature1 claim signature Signature2 timestamp signature Signature3 timestamp'
same "$(json '.signatures[0].checks | to_entries[] | .key + ":" + .value.status')" \
  'integrity:ok changes:ok strength:ok issuer:ok validity:ok revocation:skipped'
shows '"national_number":"[0-9]{11}"'
LANGUAGE='nl' relied_on 3.pdf
hides 'signature|Signed|Note'
relied_on 3.pdf --extract 2 -o seen.pdf
cmp seen.pdf 2.pdf
exits 2 belpic verify 3.pdf --extract 2 -o seen.pdf
exits 2 belpic verify 3.pdf --extract 4 -o other.pdf

exits 1 belpic verify 3.pdf
shows 'nobody trusted vouches'
shows 'in the name of Zoë'
exits 1 belpic verify blank.pdf
shows 'is not signed'
qpdf 3.pdf --pages . blank.pdf -- rewritten.pdf
exits 1 belpic verify --trust "$BELPIC_TEST_ROOT" rewritten.pdf
shows 'Do not rely'
echo 'not one' >fake.pdf
exits 2 belpic verify fake.pdf absent.pdf /dev/zero 1.pdf --json --trust "$BELPIC_TEST_ROOT"
same "$(grep '^{' output | jq .verified | xargs)" 'false false false true'

put_card_back
echo 'I agree.' >letter.txt
exits 0 sign letter.txt
relied_on letter.txt.p7s
openssl cms -cmsout -inform DER -in letter.txt.p7s -outform PEM | sed 's/$/\r/' >armoured
relied_on armoured --content letter.txt
exits 2 belpic verify armoured
shows -content
exits 1 belpic verify letter.txt.p7s --content blank.pdf --trust "$BELPIC_TEST_ROOT"
shows 'does not match'
[[ $CARD == *1.8 ]] || exit 0

openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=Root -keyout root.key -out root.pem 2>/dev/null
# signer NAME USAGE [BITS]
signer() {
  openssl req -x509 -newkey "rsa:${3:-2048}" -nodes -subj "/CN=$1" -keyout "$1.key" -out "$1.pem" \
    -CA root.pem -CAkey root.key -addext "keyUsage=$2" -addext basicConstraints=CA:FALSE 2>/dev/null
}
# cms NAME [OPTION...]: signs the letter into `signed.p7m`.
cms() { openssl cms -sign -binary -nodetach -in letter.txt -out signed.p7m -signer "$1.pem" -inkey "$1.key" "${@:2}"; }
fails() {
  exits 1 belpic verify signed.p7m --trust root.pem --json
  same "$(json '.signatures[].checks | to_entries[] | select(.value.status == "failed") | .key')" "$1"
}
signer Ann nonRepudiation,digitalSignature
signer Login digitalSignature
signer Small nonRepudiation 1024
for form in '-outform DER' '-outform PEM' '-outform DER -stream' '-outform DER -noattr' \
  '-outform DER -keyid -keyopt rsa_padding_mode:pss' '-outform DER -signer Ann.pem -inkey Ann.key -nocerts -certfile Ann.pem'; do
  read -ra words <<<"$form"
  cms Ann "${words[@]}"
  belpic verify signed.p7m --trust root.pem --extract 1 -o - | cmp - letter.txt
done

# A signature that holds its own content says nothing of the file that it comes with.
cms Ann -outform DER
echo 'I disagree.' >reply.txt
for name in letter.txt.p7s reply.txt.p7s reply.txt.p7m; do cp signed.p7m "$name"; done
relied_on letter.txt.p7s reply.txt.p7m --trust root.pem
exits 1 belpic verify reply.txt.p7s --trust root.pem
shows 'something of its own'
exits 1 belpic verify signed.p7m --content reply.txt --trust root.pem
cp 1.pdf reply.txt.p7s
exits 2 belpic verify reply.txt.p7s --trust "$BELPIC_TEST_ROOT"
shows 'not a signature of another file'

cms Ann -outform DER -md sha1
fails strength
openssl req -new -key Ann.key -subj /CN=Old -addext keyUsage=nonRepudiation |
  openssl x509 -req -copy_extensions copy -CA root.pem -CAkey root.key -days 0 -out Old.pem 2>/dev/null
cp Ann.key Old.key
cms Old -outform DER
await eval '! belpic verify signed.p7m --trust root.pem >/dev/null'
fails validity
cms Small -outform DER
fails strength
cms Login -outform DER
fails issuer
cms Ann -outform DER
sed -i 's/agree/AGREE/' signed.p7m
fails integrity

mkdir nss
certutil -N -d sql:nss --empty-password
openssl pkcs12 -export -in Ann.pem -inkey Ann.key -name Ann -out ann.p12 -passout pass:
pk12util -d sql:nss -i ann.p12 -W '' >/dev/null
pdfsig -nssdir sql:nss -add-signature -nick Ann 1.pdf by-pdfsig.pdf
relied_on by-pdfsig.pdf --trust root.pem
shows '2. Signed by Ann'

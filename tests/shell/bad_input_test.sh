#!/usr/bin/env bash
# Bad usage and damaged files get a clear message and the right exit code.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

cp -r "$SOURCE/tests/data/dump-1" dump
status_of() { { belpic read --from dump --json "${@:2}" || true; } | jq -r ".checks.$1.status"; }

exits 2 belpic
exits 2 belpic pin
exits 2 belpic read --nonsense
exits 2 belpic read --json --html page
exits 2 belpic pin verify 1234
exits 2 belpic read --from nowhere
shows 'no folder nowhere'
exits 2 belpic read --from .
shows 'not a dump'
exits 2 belpic read --from dump --trust dump/photo.jpg
shows 'photo.jpg: it holds no certificate'
exits 2 sh -c 'belpic certs --from dump >/dev/full'
exits 2 sh -c 'belpic --help >/dev/full'
{ belpic read --from dump --photo - || true; } 2>/dev/null | cmp - dump/photo.jpg
[[ ! -e - ]]

# A root is read however it was saved.
belpic certs root --from dump >root.pem
sed 's/$/\r/' root.pem >crlf.pem
tr '\n' '\r' <root.pem >cr.pem
{ printf '\xEF\xBB\xBF' && cat root.pem; } >bom.pem
iconv -t UTF-16 crlf.pem >utf16.pem
{ echo 'Bag Attributes' && belpic certs ca --from dump && sed 's/^/  /' root.pem; } >bundle.pem
openssl x509 -in root.pem -addtrust clientAuth -trustout -out trusted.pem
for form in PEM DER; do openssl crl2pkcs7 -nocrl -certfile root.pem -outform $form -out $form.p7b; done
for root in dump/root.der ./*.pem ./*.p7b; do
  same "$(status_of register_certificate --trust "$root")" ok
done

rm dump/photo.jpg
same "$(status_of photo)" skipped
printf '\x07\x7Fcut' >dump/identity.tlv
exits 1 belpic read --from dump --trust root.pem
shows 'identity file is damaged: field 7'
shows 'Voorbeeldstraat'
rm dump/identity.sig
exits 2 belpic read --from dump --trust root.pem

head -c 40000 /dev/zero >dump/address.tlv
exits 2 belpic read --from dump
shows 'address.tlv is larger than the limit'
rm dump/address.tlv && mkfifo dump/address.tlv
exits 2 belpic read --from dump
shows 'not an ordinary file'

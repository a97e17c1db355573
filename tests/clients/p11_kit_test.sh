#!/usr/bin/env bash
# p11-kit finds the module by its .module file, directly and through its server.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# p11-kit ignores a user's own modules if that user is root.
if ((EUID == 0)); then
  unshare --map-user=1000 --map-group=1000 "$test_script"
  exit
fi
on_both_applets

mkdir -p .config/pkcs11/modules
sed "s|@module_path@|$MODULE|" "$SOURCE/packaging/belpic.module.in" >.config/pkcs11/modules/belpic.module

recipe gnutls
shows 'Label: RRN'
same "$(grep -c 'Verifying against public key in the token... ok' output)" 2

eval "$(recipe_text p11-kit-server)"
background+=("$P11_KIT_SERVER_PID")
client=$(dpkg --listfiles p11-kit-modules | grep '/p11-kit-client.so$')
echo 'I agree.' >letter.txt
openssl dgst -sha256 -binary -out digest letter.txt
[[ $CARD == *1.8 ]] && mechanism=(-m ECDSA -f openssl -i digest) || mechanism=(-m SHA256-RSA-PKCS -i letter.txt)
for pair in 02:authentication 03:signature; do
  exits 0 pkcs11-tool --module "$client" --sign --pin 1234 --id "${pair%:*}" "${mechanism[@]}" -o letter.sig
  belpic certs "${pair#*:}" | openssl x509 -noout -pubkey >key.pem
  exits 0 openssl dgst -sha256 -verify key.pem -signature letter.sig letter.txt
done

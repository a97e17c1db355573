#!/usr/bin/env bash
# No browser may show the card twice: setup avoids that, and doctor says what to drop.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

# The system's own modules stay out of it. p11-kit ignores a user's modules if that user is root.
if [[ -z ${ISOLATED:-} ]]; then
  mkdir -p etc/crypto-policies/back-ends
  touch nss.config etc/crypto-policies/back-ends/nss.config
  # shellcheck disable=SC2016 # the inner shell expands them
  ISOLATED=$PWD unshare --map-root-user --mount sh -ec '
    mount -t tmpfs nothing /usr/share/p11-kit/modules
    mount -t overlay overlay -o "lowerdir=$ISOLATED/etc:/etc" /etc
    mount --bind "$ISOLATED/nss.config" /etc/crypto-policies/back-ends/nss.config
    exec unshare --map-user=1000 --map-group=1000 "$0"' "$test_script"
  exit
fi
on_cards '--applet 1.7'

proxy=$(dpkg --listfiles p11-kit-modules | grep '/p11-kit-proxy.so$')
opensc=$(dpkg --listfiles opensc-pkcs11 | grep -m1 '/opensc-pkcs11.so$')
mkdir -p .pki/nssdb .config/pkcs11/modules
certutil -N -d sql:.pki/nssdb --empty-password
cp .pki/nssdb/pkcs11.txt bare
loading() {
  cp bare .pki/nssdb/pkcs11.txt
  for library; do printf 'library=%s\nname=%s\n\n' "$library" "${library##*/}"; done >>.pki/nssdb/pkcs11.txt
}
tokens() { modutil -dbdir sql:.pki/nssdb -list | grep -c 'token: .*BELPIC'; }

# A proxy that does not know belpic is no reason to leave it out.
loading "$proxy"
exits 0 belpic setup
shows "added $MODULE"
same "$(tokens)" 1

cp "$MODULE" .
echo "module: $PWD/belpic-pkcs11.so" >.config/pkcs11/modules/belpic.module
same "$(tokens)" 2
exits 1 belpic doctor
shows 'would show the card twice'
shows 'Run belpic setup'
exits 0 belpic setup
shows 'through p11-kit already'
same "$(tokens)" 1
exits 0 belpic doctor

echo "module: $opensc" >.config/pkcs11/modules/opensc.module
exits 1 belpic doctor
shows 'Drop OpenSC.*disable-in'
echo 'disable-in: p11-kit-proxy' >>.config/pkcs11/modules/opensc.module
same "$(tokens)" 1
exits 0 belpic doctor

loading "$opensc" "$MODULE"
exits 1 belpic doctor
shows 'Drop OpenSC.*unload it'

mkdir vendor
cp "$opensc" vendor/libbeidpkcs11.so.0
loading "$PWD/vendor/libbeidpkcs11.so.0" "$MODULE"
exits 1 belpic doctor
shows 'Drop eid-mw'
loading "$BEID" "$opensc"
exits 1 belpic doctor
shows 'by belpic-beid .*by OpenSC'
loading "$BEID" "$MODULE"
same "$(tokens)" 2
exits 1 belpic doctor
shows 'Run belpic setup'
exits 0 belpic setup
same "$(tokens)" 1
exits 0 belpic doctor

# The system's policy can load the proxy into every profile.
loading
echo 'library=p11-kit-proxy.so' >"$ISOLATED/nss.config"
exits 0 belpic setup
cmp bare .pki/nssdb/pkcs11.txt
exits 0 belpic doctor

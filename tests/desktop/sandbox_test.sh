#!/usr/bin/env bash
# Firefox logs in from a sandbox that is laid out as a snap or a Flatpak.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/desktop/browser.sh
source "$SOURCE/tests/desktop/browser.sh"
without_network
on_both_applets

if [[ $CARD == *1.8 ]]; then
  folder=$HOME/snap/firefox own=$HOME/snap/firefox/common client=$BUILD/tests/other-pcsc.so
else
  folder=$HOME/.var/app/org.mozilla.firefox own=$folder client=/dev/null
fi
start_tls_server
PROFILE=$own/.mozilla/firefox/test
mkdir -p "$PROFILE"
certutil -N -d "sql:$PROFILE" --empty-password
certutil -A -d "sql:$PROFILE" -n server -t C,, -i server-ca.pem
echo 'user_pref("security.default_personal_cert", "Select Automatically");' >"$PROFILE/user.js"
exits 0 belpic setup --yes

walls=(--ro-bind / / --dev /dev --bind /proc /proc --tmpfs /tmp --tmpfs /run --tmpfs "$HOME" --bind "$folder" "$folder" --chdir "$own"
  --bind "$PCSCLITE_CSOCK_NAME" /run/pcscd/pcscd.comm --unsetenv PCSCLITE_CSOCK_NAME --setenv HOME "$own")
while read -r library; do
  [[ $library == *assuan* ]] && instead=/dev/null || instead=$client
  walls+=(--ro-bind "$instead" "$(realpath "$library")")
done < <(ldconfig -p | grep -oE '/.*lib(pcsclite|assuan).*\.so\.[0-9]+$')
sandboxed() { bwrap "${walls[@]}" --tmpfs "$BUILD" --tmpfs "$SOURCE" "$@"; }
firefox() { sandboxed firefox-esr "$@"; }

drive firefox "https://$SERVER:$PORT/"
shows 'Subject: .*Specimen \(Authentication\)'

# Without libassuan only the dialog is lost. Without our PC/SC client, the card is.
echo 'I agree.' >"$own/letter.txt"
[[ $CARD == *1.8 ]] && mechanism=(-m ECDSA-SHA256 -f openssl) || mechanism=(-m SHA256-RSA-PKCS)
signs=(sandboxed env BELPIC_PINENTRY=pinentry-tty DISPLAY=unused pkcs11-tool --module "$own/belpic/belpic-pkcs11.so"
  --sign --pin 1234 --id 03 "${mechanism[@]}" -i letter.txt -o letter.sig)
exits 0 "${signs[@]}"
belpic certs signature | openssl x509 -noout -pubkey >key.pem
exits 0 openssl dgst -sha256 -verify key.pem -signature "$own/letter.sig" "$own/letter.txt"
rm "$own/belpic/belpic-pcsc.so"
exits 1 "${signs[@]}"
shows 'No slot'

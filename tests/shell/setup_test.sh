#!/usr/bin/env bash
# belpic setup and doctor.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

exits 0 belpic setup
shows 'no profile'
PCSCLITE_CSOCK_NAME=$PWD/none exits 3 belpic doctor
shows 'PROBLEM +pcscd'
shows systemctl

profiles=(.mozilla/firefox/a.default 'else where' .thunderbird/b.default .pki/nssdb)
for profile in "${profiles[@]}"; do
  mkdir -p "$profile"
  certutil -N -d "sql:$profile" --empty-password
  cp "$profile/pkcs11.txt" "$profile/before"
done
printf '[Profile1]\r\nIsRelative=0\r\nPath=%s\r\n' "$PWD/else where" >.mozilla/firefox/profiles.ini
mkdir -p snap/firefox .var/app/org.chromium.Chromium

export BELPIC_PINENTRY=pinentry-tty
exits 1 belpic simulate -- belpic doctor
shows 'PROBLEM +registration'
shows 'belpic setup'

exits 0 belpic setup
same "$(grep -c "added $MODULE to" output)" 4
shows 'Firefox is installed as a snap'
shows 'Chromium is installed as a Flatpak'
exits 0 belpic setup
same "$(grep -c 'already registered' output)" 4

exits 0 belpic simulate --trace -- belpic doctor
shows 'Nothing is wrong'
hides '^> 002000010[^0]'
hides "Specimen|$HOME|88031700001"
BELPIC_PINENTRY=absent exits 1 belpic simulate -- belpic doctor
shows 'PROBLEM +pinentry'
exits 1 belpic simulate --card kid -- belpic doctor
shows 'PROBLEM +certificates'
exits 1 belpic simulate -- sh -c 'for _ in 1 2 3; do echo 0000 | belpic pin verify; done; belpic doctor'
shows 'PROBLEM +PIN +blocked'

# An entry from a build that has since moved is replaced.
sed -i "s|$BUILD|/moved|" .pki/nssdb/pkcs11.txt
exits 0 belpic setup
shows 'removed /moved/belpic-pkcs11.so'

exits 0 belpic setup --undo
for profile in "${profiles[@]}"; do cmp "$profile/pkcs11.txt" "$profile/before"; done

#!/usr/bin/env bash
# belpic setup and doctor.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

exits 0 belpic setup
shows 'no profile'
PCSCLITE_CSOCK_NAME=$PWD/none exits 3 belpic doctor
shows 'PROBLEM +pcscd'
shows systemctl

profiles=(.mozilla/firefox/a.default .mozilla/firefox-esr/c.default 'else where' .thunderbird/b.default .pki/nssdb)
for profile in "${profiles[@]}"; do
  mkdir -p "$profile"
  certutil -N -d "sql:$profile" --empty-password
  cp "$profile/pkcs11.txt" "$profile/before"
done
printf '[Profile1]\r\nIsRelative=0\r\nPath=%s\r\n' "$PWD/else where" >.mozilla/firefox/profiles.ini

export BELPIC_PINENTRY=pinentry-tty
exits 1 belpic simulate -- belpic doctor
shows 'PROBLEM +registration'
shows 'belpic setup'

exits 0 belpic setup
same "$(grep -c "added $MODULE to" output)" 5
exits 0 belpic setup
same "$(grep -c 'already registered' output)" 5

exits 3 belpic simulate -- env LD_PRELOAD="$BUILD/tests/other-pcsc.so" ASAN_OPTIONS=verify_asan_link_order=0 \
  belpic doctor
shows 'PROBLEM +pcscd .*different protocol versions'
shows 'restart pcscd'

refused=(belpic simulate -- env LD_PRELOAD="$BUILD/tests/refusing-pcsc.so"
  ASAN_OPTIONS=verify_asan_link_order=0)
exits 3 "${refused[@]}" belpic doctor
shows 'PROBLEM +pcscd .*polkit'
shows 'polkit.addRule'
hides 'apt install'
exits 3 "${refused[@]}" belpic read
shows 'polkit admits only'
shows 'polkit.addRule'

exits 0 belpic simulate --trace -- belpic doctor
shows 'Nothing is wrong'
hides '^> 002000010[^0]'
hides "Specimen|$HOME|88031700001"
BELPIC_PINENTRY=absent exits 1 belpic simulate -- belpic doctor
shows 'PROBLEM +pinentry'
exits 1 belpic simulate --card kid -- belpic doctor
shows 'PROBLEM +certificates'
# shellcheck disable=SC2016 # the inner shell expands it
exits 1 belpic simulate -- sh -c 'for pin in 1111 2222 3333; do echo $pin | belpic pin verify; done; belpic doctor'
shows 'PROBLEM +PIN +blocked'

# An entry from a build that has since moved is replaced.
sed -i "s|$BUILD|/moved|" .pki/nssdb/pkcs11.txt
exits 0 belpic setup
shows 'removed /moved/belpic-pkcs11.so'

exits 0 belpic setup --undo
for profile in "${profiles[@]}"; do cmp "$profile/pkcs11.txt" "$profile/before"; done

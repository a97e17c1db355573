#!/usr/bin/env bash
# belpic setup and doctor with snaps and Flatpaks, whose folders may hold anything.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'

# As snap and flatpak answer.
mkdir bin
printf '#!/bin/sh\ncat ~/connections\n' >bin/snap
printf '#!/bin/sh\ncat ~/permissions\n' >bin/flatpak
chmod +x bin/*
PATH=$PWD/bin:$PATH
plug() { printf '%s\n' 'Interface  Plug  Slot  Notes' 'network  firefox:network  :network  -' "$1" >connections; }
sockets() { printf '[Context]\nshared=network;\nsockets=%s\n' "$1" >permissions; }
plug 'pcscd      firefox:pcscd    -    -'
sockets 'x11;!pcsc;'

profile() { mkdir -p "$1" && printf 'library=\nname=NSS Internal PKCS #11 Module\n\n' >"$1/pkcs11.txt"; }
state() { find snap .var outside -printf '%p %y %l\n' -type f -exec cksum {} + | sort; }
firefox=snap/firefox/common chrome=.var/app/com.google.Chrome
profiles=("$firefox/.mozilla/firefox/a" "$firefox/else where" snap/brave/7/.pki/nssdb "$chrome/.pki/nssdb"
  .var/app/org.mozilla.Thunderbird/.thunderbird/b)
for one in "${profiles[@]}" outside/{,nssdb}; do profile "$one"; done
mkdir snap/brave/common
ln -s 7 snap/brave/current
printf 'Path=%s\n' "$PWD/$firefox/else where" "$PWD/outside" ../../../../../outside linked >$firefox/.mozilla/firefox/profiles.ini
ln -s "$PWD/outside" $firefox/.mozilla/firefox/linked
mkdir -p $firefox/.mozilla/firefox/{by-file,by-pipe} $chrome/data
ln -s "$PWD/outside/pkcs11.txt" $firefox/.mozilla/firefox/by-file
mkfifo $firefox/.mozilla/firefox/by-pipe/pkcs11.txt
ln -s "$PWD/outside" $chrome/data/pki
before=$(state) outside=$(state | grep outside)

exits 0 belpic setup </dev/null
shows 'belpic setup --yes'
CHOICE=n exits 0 typing_pin belpic setup
exits 0 belpic setup --refresh
same "$(state)" "$before"
exits 1 belpic doctor
shows 'PROBLEM +registration +Firefox \(snap\) is in a sandbox'

CHOICE=y exits 0 typing_pin belpic setup
same "$(grep -c ': added ' output)" 5
shows 'sudo snap connect firefox:pcscd'
shows 'flatpak override --user --socket=pcsc com.google.Chrome'
grep -qx "library=$HOME/snap/brave/common/belpic/belpic-pkcs11.so" snap/brave/7/.pki/nssdb/pkcs11.txt
cmp "$MODULE" $chrome/belpic/belpic-pkcs11.so
same "$(state | grep outside)" "$outside"

doctor_says() { exits 1 belpic doctor && shows "PROBLEM +registration +$1"; }
doctor_says 'the pcscd plug of Firefox .* not connected'
plug ''
doctor_says 'Firefox .* cannot reach'
shows 'has no pcscd plug'
plug 'pcscd  firefox:pcscd  :pcscd  manual'
doctor_says 'Thunderbird .* not given the pcsc socket'
sockets 'pcsc;x11;'
exits 0 belpic doctor
exits 0 belpic setup --yes
hides 'connect|override|added|copied'

# A login renews stale copies, and only where that was agreed.
entry=.config/autostart/belpic-refresh.desktop
exits 0 desktop-file-validate $entry
echo old >$chrome/belpic/belpic-pcsc.so
doctor_says 'Chrome .* stale copy'
ln -sf "$PWD/outside/pkcs11.txt" $firefox/belpic/belpic-pkcs11.so
mkdir -p snap/thunderbird/common/belpic
exits 0 sh -c "$(sed -n 's/^Exec=//p' $entry)"
same "$(grep -c copied output) $(ls snap/thunderbird/common/belpic)" '2 '
rm -r snap/thunderbird
exits 0 belpic doctor
same "$(state | grep outside)" "$outside"

exits 0 belpic setup --undo
same "$(state)" "$before"
[[ ! -e .config ]] || fail 'the autostart entry stayed'
install -D "$SOURCE/tests/data/belpic-refresh-1.desktop" $entry
exits 0 belpic setup --refresh
same "$(grep -c copied output)" 2
exits 0 belpic setup --undo

# Its own folder leads elsewhere.
cp "$MODULE" outside
outside=$(state | grep -v belpic.l | grep outside)
ln -s "$PWD/outside" $chrome/belpic
exits 2 belpic setup --yes
shows 'is not a folder'
exits 0 belpic setup --undo
rm $chrome/belpic
same "$(state | grep outside)" "$outside"

# A browser outside the sandbox uses the snap's old profiles, so they must not name a copy.
ln -s $firefox/.mozilla .mozilla
exits 0 belpic setup --yes
same "$(grep -h belpic-pkcs11 .mozilla/firefox/a/pkcs11.txt)" "library=$MODULE"
exits 1 grep belpic outside/pkcs11.txt

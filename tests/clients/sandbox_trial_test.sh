#!/usr/bin/env bash
# belpic setup and doctor have the real loader try the module, against a sandbox's older libraries.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'

export HOME="$HOME/with space"
mkdir -p "$HOME"/{bin,runtime,snap/firefox/common,.var/app/com.google.Chrome}
cd "$HOME"
# As both tools enter a sandbox: they pass the other arguments to a shell, with the runtime's libraries.
cat >bin/snap <<'SCRIPT'
#!/bin/sh
case "$*" in
  'run --shell firefox '* | 'run --command=sh com.google.Chrome '*)
    [ ! -e ~/broken ] || exit 1
    shift 3
    echo 'a greeting of the sandbox'
    LD_LIBRARY_PATH=~/runtime exec sh "$@" ;;
  *) printf 'pcscd firefox:pcscd :pcscd manual\nsockets=pcsc;\n' ;;
esac
SCRIPT
chmod +x bin/snap
ln -s snap bin/flatpak
PATH=$PWD/bin:$PATH

exits 0 belpic setup --yes
same "$(grep -c ': the module loads there' output)" 2
exits 0 belpic doctor
shows 'Firefox \(snap\): the module loads there; Chrome \(Flatpak\): the module loads there'

refused() {
  exits 2 belpic setup --yes
  shows "does not load in Firefox \(snap\).*$1"
  shows "does not load in Chrome.*Update that program"
  exits 1 belpic doctor
  shows "PROBLEM +sandbox +the module does not load in Firefox.*$1"
  hides "$HOME"
  exits 0 belpic setup --refresh
}
echo 'GLIBCXX_3.4 { global: *; };' >versions
g++ -shared -nostdlib -x c++ /dev/null -Wl,--version-script=versions -o runtime/libstdc++.so.6
refused 'version .* not found'
: >runtime/libstdc++.so.6
refused 'libstdc'

touch broken
exits 0 belpic doctor
shows 'could not be tried'
hides 'snap.: the module loads'

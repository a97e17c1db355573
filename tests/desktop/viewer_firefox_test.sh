#!/usr/bin/env bash
# The viewer's main paths in Firefox, with a real graphical pinentry.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network
on_cards '--applet 1.8'

"$BUILD/tests/write-documents" . changed
cat "$BELPIC_TEST_ROOT" >>root.pem
start Xvfb -displayfd 1 -nolisten tcp >display 2>/dev/null
await test -s display
DISPLAY=:$(cat display)
export DISPLAY
start env BELPIC_PINENTRY=pinentry-gtk-2 belpic view --no-browser --trust root.pem >address
await test -s address

mkdir profile
start firefox-esr --headless --marionette --no-remote --profile profile >browser.log 2>&1
exits 0 python3 -B "$SOURCE/tests/desktop/viewer_in_firefox.py" "$(cat address)" "$SOURCE/tests/data/blank.pdf" "$PWD/changed"
wait $!

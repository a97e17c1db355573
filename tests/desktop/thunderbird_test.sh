#!/usr/bin/env bash
# Thunderbird makes a qualified S/MIME signature.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/desktop/browser.sh
source "$SOURCE/tests/desktop/browser.sh"
without_network
on_both_applets

new_profile .thunderbird/test
certutil -A -d "sql:$PROFILE" -n root -t ,C, -i "$BELPIC_TEST_ROOT"

drive thunderbird "$SOURCE/tests/desktop/thunderbird.js"
shows 'BELPIC'
sed '1{/^From /d}' "$PROFILE/Mail/Local Folders/Unsent Messages" >message.eml
verify_cms message.eml
shows 'I agree'

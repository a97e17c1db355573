#!/usr/bin/env bash
# Firefox asks for the PIN and logs in to a page that demands a client certificate.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/desktop/browser.sh
source "$SOURCE/tests/desktop/browser.sh"
without_network
on_both_applets

start_tls_server
new_profile .mozilla/firefox/test
certutil -A -d "sql:$PROFILE" -n server -t C,, -i server-ca.pem
echo 'user_pref("security.default_personal_cert", "Select Automatically");' >"$PROFILE/user.js"

drive firefox-esr "https://$SERVER:$PORT/"
shows 'BELPIC'
shows 'Protocol *: TLSv1.3'
shows 'Subject: .*Specimen \(Authentication\)'

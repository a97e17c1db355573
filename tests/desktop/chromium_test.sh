#!/usr/bin/env bash
# Chromium asks for the PIN in its own box, and logs in to a page that demands a client certificate.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network
on_both_applets

start_tls_server -verify_quiet -state
mkdir -p .pki/nssdb profile/Default
certutil -N -d sql:.pki/nssdb --empty-password
certutil -A -d sql:.pki/nssdb -n server -t C,, -i server-ca.pem
recipe setup
echo '{"profile": {"content_settings": {"exceptions": {"auto_select_certificate":
  {"*,*": {"setting": {"filters": [{}]}}}}}}}' >profile/Default/Preferences

start Xvfb -displayfd 3 -nolisten tcp -nolisten unix 3>display 2>/dev/null
await test -s display
DISPLAY=:$(cat display)
export DISPLAY BELPIC_LOG=$PWD/module.log
# The namespace makes us root, as whom Chromium runs only without its sandbox.
start chromium --no-sandbox --disable-gpu --no-first-run --disable-background-networking \
  --password-store=basic --user-data-dir="$PWD/profile" "https://$SERVER:$PORT/" >browser.log 2>&1

type_into_box() {
  local box
  if grep -qs 'VERIFY -> 9000' module.log; then return; fi
  box=$(xdotool search --onlyvisible --name 'Security Device') || return
  xdotool windowfocus --sync "$box" key ctrl+a type $'1234\n' || true
  false
}
await type_into_box
await grep -q 'PSO:CDS -> 61' module.log
await eval "grep -A2 'read certificate verify' server.log | grep -q 'read finished'"

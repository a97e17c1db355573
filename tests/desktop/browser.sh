# shellcheck shell=bash
# Sourced after lib.sh by the tests that drive a Mozilla program.

# new_profile FOLDER: a profile as a first start leaves it, with the module registered. Sets PROFILE.
new_profile() {
  PROFILE=$HOME/$1
  mkdir -p "$PROFILE"
  certutil -N -d "sql:$PROFILE" --empty-password
  recipe setup
  shows "added $MODULE"
}

# drive PROGRAM ADDRESS|SCRIPT
drive() {
  start "$1" --headless --marionette --remote-allow-system-access --no-remote \
    --profile "$PROFILE" >browser.log 2>&1
  exits 0 python3 "$SOURCE/tests/desktop/marionette.py" "$2"
  wait $!
}

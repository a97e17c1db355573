#!/usr/bin/env bash
# pinentry-curses asks in the user's language, whether or not their locale is generated.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'

cat >sign.exp <<'END'
set timeout 60
spawn -noecho sh -c {printf 'login 1234\nbegin-qualified\nfinish\n' | "$BUILD/tests/client" >results}
expect {
  [lindex $argv 0] { send "1234\r" }
  eof { exit 1 }
  timeout { exit 124 }
}
expect eof
END
unset LC_ALL LC_MESSAGES LC_CTYPE
for case in LANG=fr_BE.UTF-8:Signer LANG=de_BE:Signieren LANGUAGE=fr:Signer; do
  exits 0 env LANG=C "${case%:*}" TERM=xterm BELPIC_PINENTRY=pinentry-curses expect sign.exp "${case#*:}"
  same "$(xargs <results)" '0 0 0'
done

# shellcheck shell=bash
# Sourced by each shell test. It runs in a scratch folder, which is also its home.
set -euo pipefail

test_script=$(realpath "$0")
SOURCE=$(realpath "$(dirname "$test_script")/../..")
BUILD=${BUILD:-$SOURCE/build}
export SOURCE BUILD MODULE=$BUILD/belpic-pkcs11.so BEID=$BUILD/libbeidpkcs11.so.0 PATH=$BUILD:$PATH:/usr/sbin
export LC_ALL=C.UTF-8 BELPIC_PINENTRY=off
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 # By default 1, which tests expect too.
unset BELPIC_LOG BELPIC_PINPAD DISPLAY WAYLAND_DISPLAY LANGUAGE SSH_AUTH_SOCK XDG_CONFIG_HOME XDG_DATA_HOME
unset BELPIC_CACHE XDG_CACHE_HOME {http,https,no}_proxy {HTTP,HTTPS,NO}_PROXY

HOME=$(mktemp -d)
export XDG_RUNTIME_DIR=$HOME
cd "$HOME"
background=()

clean_up() {
  if ((${#background[@]})); then kill "${background[@]}" 2>/dev/null || true; fi
  wait
  rm -rf "$HOME"
}
trap clean_up EXIT
set -E
trap 'echo "FAILED at ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# on_cards OPTIONS...: runs the rest of the script once under each `belpic simulate OPTIONS`,
# which it finds in $CARD.
on_cards() {
  if [[ -n ${CARD:-} ]]; then return; fi
  local options words
  for options; do
    echo "== $options"
    read -ra words <<<"$options"
    CARD=$options belpic simulate "${words[@]}" -- "$test_script"
  done
  exit
}

on_both_applets() { on_cards '--applet 1.8' '--applet 1.7'; }

on_every_desk() {
  on_cards '--applet 1.8' '--applet 1.7' '--applet 1.8 --pinpad' '--applet 1.7 --pinpad'
  dialog_types_pin
}

# `pins_sent` then counts the entries, on the dialog or the pad.
dialog_types_pin() {
  echo 1234 >answers
  export BELPIC_PINENTRY=$SOURCE/tests/helpers/scripted-pinentry PINENTRY_SCRIPT=$PWD/answers
  export DISPLAY=unused BELPIC_LOG=$PWD/module.log
}

pins_sent() { grep -cE 'VERIFY( \(pinpad\))? -> ' "$BELPIC_LOG"; }

# ecdsa_to_der FILE: rewrites the r and s of P-384 in the form that openssl takes.
ecdsa_to_der() {
  od -An -v -tx1 -w48 "$1" | tr -d ' ' |
    awk 'BEGIN { print "asn1=SEQUENCE:s\n[s]" } { print NR "=INTEGER:0x" $0 }' >asn1.conf
  openssl asn1parse -genconf asn1.conf -noout -out "$1"
}

# exits CODE COMMAND...: the command must end with that code. Its output is kept in `output`.
exits() {
  local wanted=$1 code=0
  shift
  "$@" >"$HOME/output" 2>&1 || code=$?
  ((code == wanted)) || fail "exit code $code, not $wanted, from: $*"$'\n'"$(cat "$HOME/output")"
}

shows() { grep -aqE -- "$1" "$HOME/output" || fail "no '$1' in:"$'\n'"$(cat "$HOME/output")"; }
hides() { ! grep -aqE -- "$1" "$HOME/output" || fail "'$1' in:"$'\n'"$(cat "$HOME/output")"; }
same() { [[ $1 == "$2" ]] || fail "'$1' is not '$2'"; }

typing_pin() { "$SOURCE/tests/helpers/type-pin" "$@"; }

recipe_text() {
  sed -n "/^<!-- recipe: $1 -->/,/^\`\`\`\$/p" "$SOURCE/docs/clients.md" | sed '1,2d;$d' | grep .
}

# recipe NAME: runs that block of docs/clients.md on a terminal, typing the PIN when asked.
recipe() {
  recipe_text "$1" >recipe.sh
  exits 0 typing_pin bash -e recipe.sh
}

start() {
  "$@" <&0 &
  background+=($!)
}

# Waits for a condition. The limit only turns a hang into a message.
await() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || fail "never came true: $*"
    sleep 0.02
  done
}

take_card_out() {
  kill -USR1 "$BELPIC_SIMULATOR_PID"
  await eval 'belpic readers | grep -q empty'
}

put_card_back() {
  kill -USR2 "$BELPIC_SIMULATOR_PID"
  await eval 'belpic readers | grep -q Belgian'
}

# Runs the rest of the script with loopback as its only network, since browsers call home.
without_network() {
  if [[ -n ${NO_NETWORK:-} ]]; then return; fi
  # shellcheck disable=SC2016 # the inner shell expands it
  NO_NETWORK=1 unshare --map-root-user --net sh -c 'ip link set lo up && exec "$0"' "$test_script"
  exit
}

# A TLS server on loopback that demands a certificate from the card. Sets SERVER and PORT.
# shellcheck disable=SC2120 # options for s_server are optional
start_tls_server() {
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test-ca \
    -keyout server-ca.key -out server-ca.pem 2>/dev/null
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 \
    -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE \
    -CA server-ca.pem -CAkey server-ca.key -keyout server.key -out server.pem 2>/dev/null
  { belpic certs ca && belpic certs root; } >card-cas.pem
  start openssl s_server -accept 127.0.0.1:0 -www -cert server.pem -key server.key \
    -Verify 2 -verify_return_error -CAfile card-cas.pem "$@" >server.log 2>&1
  await grep -q '^ACCEPT' server.log
  PORT=$(sed -n 's/^ACCEPT .*://p' server.log)
  export PORT SERVER=127.0.0.1
}

# signed_attributes FILE: their names. The whole CMS is left in `output`.
signed_attributes() {
  exits 0 openssl cms -cmsout -print -inform DER -in "$1"
  sed -n '/ signedAttrs:/,/signatureAlgorithm:/s/^ *object: \([^ ]*\) .*/\1/p' "$HOME/output" | xargs
}

# verify_cms FILE [OPTION...]: OpenSSL must accept it as the qualified signature of the holder.
verify_cms() {
  { belpic certs ca && cat "$BELPIC_TEST_ROOT"; } >chain.pem
  exits 0 openssl cms -verify -in "$@" -CAfile chain.pem -signer signer.pem
  same "$(cat signer.pem)" "$(belpic certs signature)"
}

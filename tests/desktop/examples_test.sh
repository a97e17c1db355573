#!/usr/bin/env bash
# The examples as the package installs them, against its library and its command.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/web.sh
source "$SOURCE/tests/shell/web.sh"
without_network

if [[ -z ${INSTALLED:-} ]]; then
  exits 0 cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD"
  dpkg-deb --extract belpic_*.deb package
  # shellcheck disable=SC2016 # the inner shell expands them
  INSTALLED=1 unshare --mount sh -ec 'mount -t overlay overlay -o "lowerdir=$PWD/package/usr:/usr" /usr
    mount -t tmpfs nothing "$BUILD" && exec "$0"' "$test_script"
  exit
fi
on_both_applets
dialog_types_pin
cp -r /usr/share/doc/belpic/examples/. .
ln -s "$SOURCE/build-tools/examples/node_modules" .

read -ra flags < <(pkg-config --cflags --libs belpic)
exits 0 cc -std=c99 -pedantic -Wall -Wextra -Werror read_card.c "${flags[@]}" -o read_card
exits 0 ./read_card "$BELPIC_TEST_ROOT"
same "$(jq -c '[.verified, .identity.surname]' output)" '[true,"Specimen"]'
exits 1 ./read_card absent.pem
shows absent.pem
for program in /usr/bin/python3:py node:js; do
  exits 0 "${program%:*}" "read_card.${program#*:}" "$BELPIC_TEST_ROOT"
  same "$(cat output)" 'Hello, Zoë Simulata Specimen.'
  exits 1 "${program%:*}" "read_card.${program#*:}"
  shows '^This card is not genuine'
  exits 1 "${program%:*}" "read_card.${program#*:}" absent.pem
  shows '^cannot open absent.pem'
done

desk=http://127.0.0.1:8000
belpic certs ca >issuers.pem
start_viewer --port 8118 --allow $desk
start /usr/bin/python3 front_desk.py --issuers issuers.pem --trust "$BELPIC_TEST_ROOT" >desk.log 2>&1
await grep -q $desk desk.log
mkdir profile
start firefox-esr --headless --marionette --no-remote --profile profile >browser.log 2>&1
exits 0 python3 -B "$SOURCE/tests/desktop/front_desk_in_firefox.py" $desk read log-in
wait $!
shows '^Zoë Simulata Specimen is logged in'
if [[ $CARD == *1.8 ]]; then
  shows '^The card of Zoë Simulata Specimen, of Proefdorp, is here'
else
  shows '^Refused: cards before applet 1.8 cannot prove their chip.$'
fi

# tell ROUTE [OPTION...]: as the page would. `nonce` asks for a new one.
tell() { curl --silent --cookie jar --cookie-jar jar -X POST "${@:2}" "$desk/$1"; }
login() { login_nonce=$1 log_in >/dev/null && cp answer.json sent.json; }
proof() { ask "/v1/card?challenge=$1" >/dev/null && jq .proof answer.json >sent.json; }
for kind in login proof; do
  if [[ $kind == proof && $CARD == *1.7 ]]; then continue; fi
  arrives() { tell $kind --data-binary @sent.json >output && shows "$1"; }
  origin=$desk $kind "$(tell nonce)"
  arrives '^[^R].*Specimen'
  # Replayed: at once, and for a new nonce.
  arrives 'Refused: no nonce is waiting'
  tell nonce >/dev/null
  arrives 'Refused: .*nonce'
  # Relayed: another site that the holder's viewer allows passes on our nonce.
  $kind "$(tell nonce)"
  arrives 'Refused: .*(this site|origin)'
  # Stolen on its way, and sent from another browser.
  origin=$desk $kind "$(tell nonce)"
  rm jar
  arrives 'Refused: no nonce is waiting'
done

# A token for the right site and nonce, by a card of another issuer.
export nonce
nonce=$(tell nonce)
# shellcheck disable=SC2016 # the inner shell expands them
belpic simulate -- bash -ec 'belpic view --no-browser --port 8119 --allow "$0" >other & trap "kill $!" EXIT
  curl --silent --retry 60 --retry-connrefused --retry-delay 1 -H "Origin: $0" \
    --data "{\"challengeNonce\": \"$nonce\"}" http://127.0.0.1:8119/v1/login' $desk >sent.json
tell login --data-binary @sent.json >output
shows 'Refused: .*known issuer'

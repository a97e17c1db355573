#!/usr/bin/env bash
# belpic sign --lasting and belpic preserve, against the simulator's services.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8 --status good' '--applet 1.7 --status good' '--status revoked'

write_pdf blank.pdf '' ''
echo 'I agree.' >letter.txt
services=(--timestamp "$BELPIC_TEST_TIMESTAMP" --trust "$BELPIC_TEST_ROOT")
if [[ $CARD == *revoked ]]; then
  refuses 'PIN was not asked for.*revoked' blank.pdf --lasting "${services[@]}"
  exits 0 sign blank.pdf
  exits 1 belpic preserve blank-signed.pdf "${services[@]}"
  shows 'not preserved.*revoked'
  [[ ! -e blank-signed-preserved.pdf ]] || fail 'a worse file was written'
  exit
fi

# The card has nine years left, and the service twelve.
in_ten_years() {
  relied_on "$1" --as-of "$(date -d '10 years' +%F)" --json
  jq -r '.signatures[0] | .level, .checks.revocation.status' output | xargs
}
sign blank.pdf letter.txt --lasting "${services[@]}" --json >lines 2>/dev/null
same "$(jq -r '.file, .signed, .output, .level, .shortfall' lines | xargs)" \
  'blank.pdf true blank-signed.pdf B-LTA null letter.txt true letter.txt.p7s B-LT null'
same "$(in_ten_years blank-signed.pdf)" 'B-LTA ok'
same "$(jq .signatures[0].confirmable_until output)" "$(jq -s .[0].confirmable_until lines)"
same "$(in_ten_years letter.txt.p7s)" 'B-LT ok'
exits 0 qpdf --check blank-signed.pdf
verify_cms letter.txt.p7s -inform DER -binary -cades -content letter.txt
[[ $CARD == *1.8* ]] || exit 0

refuses 'needs a timestamp service' blank.pdf -o x.pdf --lasting
refuses 'PIN was not asked for' blank.pdf -o x.pdf --lasting --timestamp http://127.0.0.1:1/
refuses 'PIN was not asked for.*--trust' blank.pdf -o x.pdf --lasting --timestamp "$BELPIC_TEST_TIMESTAMP"

# The viewer's choice counts only for what is to last.
mkdir -p .config/belpic
jq -n --arg at "$BELPIC_TEST_TIMESTAMP" '{version: 1, lasting: true, timestamp_service: $at}' >.config/belpic/viewer.json
exits 0 sign blank.pdf -o plain.pdf
relied_on plain.pdf
shows 'belpic preserve'
hides timestamp
exits 1 belpic verify plain.pdf --trust "$BELPIC_TEST_ROOT" --as-of "$(date -d '10 years' +%F)"
rm letter.txt.p7s
exits 0 sign letter.txt
exits 2 belpic preserve plain.pdf absent.pdf letter.txt.p7s --trust "$BELPIC_TEST_ROOT"
shows 'Preserved: plain-preserved.pdf; it can be confirmed until'
same "$(in_ten_years plain-preserved.pdf) $(in_ten_years letter.txt-preserved.p7s)" 'B-LTA ok B-LT ok'
cmp -n "$(stat -c %s plain.pdf)" plain.pdf plain-preserved.pdf
exits 2 belpic preserve plain.pdf "${services[@]}"
shows 'exists already'
belpic preserve plain-preserved.pdf -o - "${services[@]}" >renewed.pdf
same "$(in_ten_years renewed.pdf)" 'B-LTA ok'
exits 1 belpic preserve blank.pdf "${services[@]}"
shows 'not preserved.*no.* sign'

# Ctrl-C while a service keeps silent.
start python3 -c 'import socket, time
server = socket.create_server(("127.0.0.1", 0))
print(server.getsockname()[1], flush=True)
client = server.accept()
open("asked", "w").close()
time.sleep(600)' >port
await test -s port
env --default-signal=INT belpic sign blank.pdf -o kept.pdf --timestamp "http://127.0.0.1:$(cat port)/" <<<1234 &>said &
await test -e asked
kill -INT $!
exits 130 wait $!
grep -q 'the signature stands' said || fail "$(cat said)"
relied_on kept.pdf

#!/usr/bin/env bash
# Each of the made-up inputs beside the project gives its right result.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

cases=$SOURCE/../shared/cases
if [[ ! -d $cases ]]; then
  echo 'Skipped: the cases are not beside the project.'
  exit 77
fi
cards() { grep -c '"card_number":' output || true; }

exits 1 belpic isiplus "$cases/expired_a4.png"
shows 'expired on 2020-12-31'
for picture in screenshot.png screenshot_inverted.png scan.pdf; do
  exits 0 belpic isiplus --json --strict "$cases/$picture"
  same "$(jq -r '[.checks[].status] | unique[]' output)" ok
done
exits 2 belpic isiplus "$cases/two_cards.jpg"
shows 'more than one card'

belpic isiplus --json "$cases/card.xml" >card.json
same "$(belpic isiplus --json "$cases/caps.txt")" "$(cat card.json)"
exits 0 belpic isiplus --json "$cases/stx.txt"
same "$(cards) $(tail -n 1 output)" "2 $(cat card.json)"
for scans in cut.txt stray_lt.txt; do
  exits 2 belpic isiplus --json "$cases/$scans"
  same "$(grep -c ', scan 1: ' output) $(cards)" '1 2'
done

printf 'ERROR:000001\n\r' >error.bin
exits 1 belpic bdx118 decode error.bin --config "$cases/manual_chars.conf"
shows 'could not read a card'
exits 2 belpic bdx118 decode "$cases/crlf.bin"
shows 'line ends'
exits 0 belpic bdx118 decode "$cases/def.bin"

#!/usr/bin/env bash
# belpic pin.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8' '--applet 1.7' '--pinpad --type 4321 --type cancel --type 1234,5678 --type 5678'

if [[ $CARD == --pinpad* ]]; then
  exits 1 belpic pin verify </dev/null
  shows "use the reader's pinpad"
  shows '2 tries left'
  exits 2 belpic pin verify
  shows 'cancelled on the pinpad'
  same "$(belpic pin status --json | jq -c .)" '{"tries_left":2,"pinpad":true}'
  exits 0 belpic pin change
  exits 0 belpic pin verify
  exits 1 belpic pin verify # It is back at 1234.
  exit
fi

tries() { belpic pin status | sed -n 's/Tries left: //p'; }

exits 0 typing_pin belpic pin verify
shows 'The PIN is right'
hides 1234
# shellcheck disable=SC2016 # the inner shell expands it
TYPED=$'12\x03' exits 130 typing_pin bash -c 'trap : INT; belpic pin verify || { code=$?; stty -a; exit $code; }'
shows ' echo '

exits 2 belpic pin verify <<<12
exits 2 belpic pin change <<<$'1234\n5678\n5679'
shows differ
same "$(tries)" 3
exits 0 belpic pin change <<<$'1234\r\n5678\r\n5678\r'

exits 1 belpic pin verify <<<1234
shows '2 tries left'
exits 1 belpic pin verify <<<0000
hides 'last try'
exits 0 belpic pin verify <<<5678
shows 'last try'

for wrong in 1111 2222 3333; do exits 1 belpic pin verify <<<$wrong; done
exits 1 belpic pin status
shows 'town hall'
exits 1 belpic pin status --json
shows '"tries_left": 0'

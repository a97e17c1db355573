#!/usr/bin/env bash
# belpic trust, with the simulator's lists.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network
on_cards '--lists --status good'
store=$HOME/.local/share/belpic/trust
belpic sign "$SOURCE/tests/data/blank.pdf" -o signed.pdf <<<1234 &>/dev/null
said() { { belpic verify --json "${@:2}" || true; } | jq -r "$1" | xargs; }
standing() { said '.verdict, .signatures[0].qualification' "${1:-signed.pdf}" "${@:2}"; }

exits 1 belpic verify signed.pdf
shows 'run belpic trust update'
same "$(standing)" 'undecided unknown'
exits 0 belpic trust list
shows 'Belgium Root CA6'
shows 'not on this computer'
[[ ! -e $store ]] || fail 'looking wrote something'

exits 0 belpic trust update
shows 'TEST lists'
exits 0 belpic verify signed.pdf --online
shows 'relied on. By a TEST list.* qualified signature, which counts as handwritten'
same "$(said '.signatures[0].listing | .country, .test, .out_of_date' signed.pdf)" 'BE true false'
same "$(belpic trust list --json | jq -r '.test, .lists[0].country, .lists[0].services' | xargs)" 'true BE 2'

# From a folder, whatever the names. Another program must believe the simulator's lists too.
mkdir copies
curl --silent "$BELPIC_TEST_LISTS" >copies/index
curl --silent "${BELPIC_TEST_LISTS/eu.xml/be.xml}" | tee be.xml | sed '1s/^/<?xml version="1.0"?>\r\n/' >'copies/tsl (1).txt'
echo 'Read me' >copies/notes
exits 0 xmlsec1 --verify --trusted-pem "$BELPIC_TEST_ROOT" --id-attr:Id SignedProperties be.xml
exits 0 belpic trust update --from copies
sed -i 's/granted/withdrawn/' 'copies/tsl (1).txt'
exits 1 belpic trust update --from copies
shows 'Belgium \(BE\): its signature does not match it; its list of 20.* stays'
exits 2 belpic trust update --from absent
BELPIC_TEST_LISTS=http://127.0.0.1:1/ exits 1 belpic trust update
shows 'the list of lists: 127.0.0.1:1 cannot be reached'
BELPIC_TEST_LISTS='' XDG_DATA_HOME=$PWD/real exits 1 belpic trust update --from copies
shows 'its signer is not one who may sign it'

# Several at once, some of them killed, and a full disk.
for count in 1 2 3 4 5 6; do
  timeout --signal=KILL "$((count % 2 * 60)).0$count" belpic trust update &>/dev/null &
done 2>/dev/null
wait 2>/dev/null
mkdir small
# shellcheck disable=SC2016 # the inner shell expands it
XDG_DATA_HOME=$PWD/small exits 0 unshare --mount bash -ec 'mount -t tmpfs -o size=64k none small
  belpic trust update; cp small/belpic/trust/lists before; cat /dev/zero >small/filler || true
  belpic trust update || echo "exit $?"; cmp before small/belpic/trust/lists'
shows 'trust/lists: No space left'
shows 'exit 2'
same "$(find "$store" -type f -printf '%f\n' | sort | xargs)" 'lists lock'
same "$(standing)" 'valid qualified_signature'

truncate -s -5 "$store/lists"
exits 1 belpic verify signed.pdf
shows 'lists is damaged'
echo '{"version": 2}' >"$store/lists"
exits 2 belpic trust update
shows 'later release'
rm "$store/lists"

# The user's own.
exits 0 belpic trust add "$BELPIC_TEST_ROOT" --for timestamps
same "$(standing)" 'undecided unknown'
exits 0 belpic trust add "$BELPIC_TEST_ROOT" --for signatures
same "$(standing)" 'valid unknown'
exits 1 belpic read # A card is no document.
exits 0 belpic trust list
shows 'Simulated Root CA \([0-9A-F]{16}\), for signatures$'
exits 2 belpic trust add signed.pdf
exits 2 belpic trust remove Nobody
for way in "$BELPIC_TEST_ROOT" 'Simulated Root CA' "$(openssl x509 -in "$BELPIC_TEST_ROOT" -noout -fingerprint -sha256 | cut -d= -f2)"; do
  exits 0 belpic trust add "$BELPIC_TEST_ROOT"
  exits 0 belpic trust remove "$way"
  same "$(standing)" 'undecided unknown'
done
echo '{"version": 1, "anch' >"$store/own.json"
exits 2 belpic trust add "$BELPIC_TEST_ROOT"
shows 'own.json is damaged'
exits 1 belpic trust list
rm "$store/own.json"

# For every user, in a /var/lib of our own.
# shellcheck disable=SC2016 # the inner shell expands it
exits 0 unshare --mount bash -ec 'mount -t tmpfs none /var/lib; umask 077
  belpic trust update --system; belpic trust add --system "$BELPIC_TEST_ROOT"
  belpic trust list; belpic verify signed.pdf; stat -c %a /var/lib/belpic{,/trust{,/lists,/own.json}} | xargs'
shows 'for every user'
shows 'for qualified signatures'
shows '^755 755 644 644$'

# What the first release of these formats stored.
cp "$SOURCE"/tests/data/trust-1/{lists,own.json} "$store"
sample=("$SOURCE/tests/data/trust-1/signed.pdf" --as-of 2027-01-01)
same "$(standing "${sample[@]}")" 'valid qualified_signature'
rm "$store/lists"
same "$(standing "${sample[@]}")" 'valid unknown'

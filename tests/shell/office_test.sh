#!/usr/bin/env bash
# /etc/belpic/settings.json, and the commands of the systemd units.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=tests/shell/web.sh
source "$SOURCE/tests/shell/web.sh"
without_network
on_cards '--status revoked --lists'

if [[ ${1:-} != --in-office ]]; then
  unshare --mount "$test_script" --in-office
  exit
fi
mkdir -p etc/belpic
mount -t overlay overlay -o "lowerdir=$PWD/etc:/etc" /etc
mount -t tmpfs office /etc/belpic
mount -t tmpfs state /var/lib
settings=/etc/belpic/settings.json trust=(--trust "$BELPIC_TEST_ROOT")
command_of() { sed -n 's/^ExecStart=//p' "$SOURCE/packaging/$1.service"; }

belpic sign "$SOURCE/tests/data/blank.pdf" -o signed.pdf <<<1234 &>/dev/null
exits 0 belpic read "${trust[@]}"
cp "$SOURCE/tests/data/settings-1.json" $settings
for command in read doctor 'verify signed.pdf'; do
  read -ra words <<<"$command"
  exits 1 belpic "${words[@]}" "${trust[@]}"
  shows revoked
  exits 0 belpic "${words[@]}" "${trust[@]}" --offline
done
exits 0 belpic read --fields surname

# Its timestamp service is for what is to last, unless the user chose another.
exits 0 belpic sign "$SOURCE/tests/data/blank.pdf" -o plain.pdf <<<1234
exits 2 belpic sign "$SOURCE/tests/data/blank.pdf" -o lasting.pdf --lasting "${trust[@]}"
shows '127.0.0.1:1\b'

read -ra words < <(command_of belpic-viewer)
start "${words[@]}" "${trust[@]}" >address
await test -s address
viewer=http://127.0.0.1:8118
same "$(ask /v1/card) $(jq -r .checks.revocation.status answer.json)" '200 failed'
same "$(origin=https://stranger.example ask /v1/card)" '403 forbidden'

# A choice of the user goes first, and one that was not made stays the office's.
page() { curl --silent --fail -H "Authorization: Bearer $(cut -d'#' -f2 address)" "$(cut -d'#' -f1 address)page/$1" "${@:2}"; }
page 'settings/choose?language=en' -X POST >/dev/null
same "$(jq -c '[.online, .timestamp_service]' .config/belpic/viewer.json)" '[null,null]'
page 'settings/choose?online=false' -X POST >/dev/null
page 'lasting/service?address=http://127.0.0.1:2/' -X POST >/dev/null

# Opened from the menu beside that one, it takes another port.
exits 2 belpic view --no-browser
shows 'cannot listen on port 8118'
mkdir bin && ln -s /bin/true bin/xdg-open
from_menu() {
  rm address
  start env PATH="$PWD/bin:$PATH" belpic view --until-closed >address 2>/dev/null
  await test -s address
}
from_menu
same "$(page state | jq -c '[.settings.isOnline, .lasting.address]')" '[false,"http://127.0.0.1:2/"]'

{ printf '\xEF\xBB\xBF' && sed 's/$/\r/' "$SOURCE/tests/data/settings-1.json"; } >$settings
exits 1 belpic read "${trust[@]}"

damaged() {
  for command in read doctor 'verify signed.pdf' 'view --no-browser' 'preserve signed.pdf'; do
    read -ra words <<<"$command"
    exits 2 belpic "${words[@]}"
    shows "$settings.*$1"
  done
}
while IFS='|' read -r contents cause; do
  printf %b "$contents" >$settings
  damaged "$cause"
done <<'CASES'
|not JSON
{\n"online": true,\n}|line 3
[]|not a JSON object
{"onlin": true}|no setting 'onlin'
{"online": "true"}|true or false
{"port": 65536}|1 to 65535
{"version": 2}|version must be 1
{"allowed_origins": "https://desk.example"}|a list
{"allowed_origins": ["*"]}|exact origin
{"timestamp_service": "tsa.example"}|http or https
CASES
head -c 100K /dev/zero >$settings && damaged limit
ln -sf /absent $settings && damaged 'No such file'
from_menu
page state | jq -r .settings.officeProblem.text >output
shows "administrator's settings are not used.*$settings"

read -ra words < <(command_of belpic-trust-update)
exits 0 env -u HOME -u XDG_DATA_HOME "${words[@]}"
[[ -n $(ls /var/lib/belpic/trust) ]] || fail 'no lists were stored for every user'

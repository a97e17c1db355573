#!/usr/bin/env bash
# Whom the viewer's server lets in, and its limits.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'

for origin in '*' null https://a.example/path 'https://*.example' ftp://a.example; do
  exits 2 belpic view --no-browser --allow "$origin"
  shows 'not one exact origin'
done

exits 2 belpic view --no-browser --from absent.eid

# The browser that it opens gets the same address.
mkdir bin
# shellcheck disable=SC2016 # the script expands it
printf '#!/bin/sh\necho "$1" >opened\n' >bin/xdg-open && chmod +x bin/xdg-open
start env PATH="$PWD/bin:$PATH" BELPIC_LOG="$PWD/log" belpic view --trust "$BELPIC_TEST_ROOT" \
  --allow HTTPS://Desk.example:443/ >address 2>errors
await test -s opened
same "$(cat opened)" "$(cat address)"
server=$(cut -d/ -f1-3 address) secret=(-H "Authorization: Bearer $(cut -d'#' -f2 address)")
port=${server##*:} allowed=(-H 'Origin: https://desk.example')
same "$(ss -Hltn "sport = $port" | awk '{ print $4 }')" "127.0.0.1:$port"

# answers STATUS PATH [OPTION...]
answers() {
  curl --silent --include --max-time 60 "${@:3}" "$server$2" >output || true
  shows "^HTTP/1.1 $1 "
  shows 'Cache-Control: no-store'
  shows "Content-Security-Policy: default-src 'none'.*frame-ancestors 'none'"
}

answers 200 /v1/card "${allowed[@]}"
shows 'Access-Control-Allow-Origin: https://desk.example'
curl --silent "${secret[@]}" "$server/v1/card" >card.json
same "$(jq 'del(.photo, .reader, .other_readers)' card.json)" "$(belpic read --json --trust "$BELPIC_TEST_ROOT" --photo photo.jpg | jq .)"
jq -r .photo card.json | base64 -d | cmp - photo.jpg
answers 204 /v1/card -X OPTIONS "${allowed[@]}" -H 'Access-Control-Request-Private-Network: true'
shows 'Access-Control-Allow-Private-Network: true'
answers 405 /v1/card -X DELETE "${allowed[@]}"

for route in /v1/card /v1/events /page/states /page/state /../etc/passwd; do
  for stranger in 'X: y' 'Origin: https://desk.example.evil' 'Origin: http://desk.example' 'Origin: null' \
    "Origin: $server" 'Authorization: Bearer 00'; do
    answers 403 $route -H "$stranger"
    hides 'Specimen|Allow-Origin'
  done
  answers 403 $route "${secret[@]}" "${allowed[@]}" -H "Host: rebound.example:$port"
done
mapfile -t routes < <(grep -ohE '"[A-Z]+ /page/[a-z/]+"' "$SOURCE"/app/viewer/*.cpp | tr -d '"'
  grep -ohE '\{"[a-z]+/[a-z]+",' "$SOURCE"/app/viewer/*.cpp | sed -E 's|\{"(.*)",|POST /page/\1|')
((${#routes[@]} >= 20)) || fail "only ${#routes[@]} routes were found"
for route in "${routes[@]}"; do
  for stranger in 'X: y' "${allowed[1]}"; do
    answers 403 "${route#* }?id=1" -X "${route% *}" -H "$stranger" --data-binary x
    hides Allow-Origin
  done
  answers 403 "${route#* }" -X OPTIONS "${allowed[@]}"
done
answers 200 /
hides Specimen

if ((EUID == 0)); then
  exits 0 setpriv --reuid=65534 --regid=65534 --clear-groups \
    sh -c '! curl --silent "$@"' - "${secret[@]}" "$server/v1/card"
  same "$(cat output)" ''
fi

for _ in {1..20}; do echo "X-Filler: $(printf %01000d 0)"; done >headers
answers 431 /v1/card "${secret[@]}" -H @headers
answers 413 /page/drop/file "${secret[@]}" -X POST -H 'Content-Length: 1073741825'
head -c 9M /dev/zero >large.json
answers 413 /page/drop/begin "${secret[@]}" -H 'Transfer-Encoding: chunked' -H Expect: --data-binary @large.json

# A document has no name on any disk.
answers 422 /page/drop/begin "${secret[@]}" --data-binary "$(printf '[%.0s' {1..50000})"
answers 200 '/page/drop/begin?drop=a' "${secret[@]}" --data-binary '[{"name": "a.pdf"}]'
answers 200 '/page/drop/file?drop=a&index=0' "${secret[@]}" --data-binary "@$SOURCE/tests/data/blank.pdf"
id=$(curl --silent --fail -X POST "${secret[@]}" "$server/page/drop/end?drop=a" | jq .sign.open.id)
curl --silent --fail "${secret[@]}" "$server/page/document?id=$id" | cmp - "$SOURCE/tests/data/blank.pdf"
find "/proc/${background[0]}/fd" -type l -printf '%l\n' | grep -qE '^/(var/tmp/#|memfd:).*\(deleted\)$'

# Streams fill its places, and the next request gets none.
streams=()
open_stream() {
  exec {connection}<>"/dev/tcp/127.0.0.1/$port"
  (printf 'GET /v1/events HTTP/1.1\r\nHost: 127.0.0.1:%s\r\n%s\r\n\r\n' "$port" "${allowed[1]}" >&"$connection") &&
    read -r -u "$connection" && streams+=("$connection")
}
for _ in {1..32}; do await open_stream; done
curl --silent --max-time 60 "$server/" >output && fail 'a 33rd connection was served'
for connection in "${streams[@]}"; do exec {connection}>&-; done
await curl --silent --fail --output /dev/null "$server/"

# One that never finishes its request loses its place, however it trickles.
exec {connection}<>"/dev/tcp/127.0.0.1/$port"
# shellcheck disable=SC2016 # the inner shell expands it
timeout 60 bash -c 'trap "" PIPE; printf "GET /"; while printf x; do sleep 0.2; done' 1>&"$connection" 2>/dev/null

start curl --silent --no-buffer "${allowed[@]}" "$server/v1/events" >events
heard() { [[ $(sed -n 's/^event: //p' events | xargs) == "$1" ]]; }
await heard inserted
kill -USR1 "$BELPIC_SIMULATOR_PID"
await heard 'inserted removed'
answers 404 /v1/card "${allowed[@]}"
shows '"status":"no_card"'
{ curl --silent --no-buffer --max-time 60 "${allowed[@]}" "$server/v1/events" || true; } | grep -m 1 ^event >output
shows removed
kill -USR2 "$BELPIC_SIMULATOR_PID"
await heard 'inserted removed inserted'
answers 200 /v1/card "${allowed[@]}"
exits 1 grep Specimen log errors

# As the desktop entry starts it: on a file, until its last page closes.
exits 0 desktop-file-validate "$SOURCE"/packaging/*.desktop
belpic read --trust "$BELPIC_TEST_ROOT" --eid card.eid >/dev/null
read -ra entry < <(sed -n 's/^Exec=//; s/%f/card.eid/p' "$SOURCE/packaging/belpic.desktop")
start "${entry[@]}" --no-browser >second
await test -s second
{ curl --silent --no-buffer -H "Authorization: Bearer $(cut -d'#' -f2 second)" \
  "$(cut -d/ -f1-3 second)/page/states" || true; } | head -n 1 >output
shows 'Specimen.*Unverified'
wait $!

# Where no default is set, the first program for a PDF is taken.
mkdir applications
cp "$SOURCE"/packaging/*.desktop applications
printf '[Desktop Entry]\nType=Application\nName=x\nExec=x\nMimeType=application/pdf;\n' >applications/xpdf.desktop
update-desktop-database applications
grep -qx 'application/pdf=xpdf.desktop;.*check.desktop;.*sign.desktop;' applications/mimeinfo.cache

printf '#!/bin/sh\nexit 3\n' >bin/xdg-open
dialog_types_pin
start env PATH="$PWD/bin:$PATH" belpic view --until-closed >third 2>errors
await grep -qs MESSAGE answers.log
grep -qF "no browser could be opened; open this address in one yourself: $(cat third)" errors

#!/usr/bin/env bash
# Prints the viewer's table in docs/performance.md.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

gs -q -sDEVICE=pdfwrite -sPAPERSIZE=a4 -o long.pdf -c \
  '/Times-Roman 11 selectfont 300 { 60 14 780 { 60 exch moveto 7 { (The parties agree. ) show } repeat } for showpage } repeat'
head -c 250M /dev/urandom >attachment
qpdf --compress-streams=n --add-attachment attachment -- long.pdf large.pdf
start belpic view --no-browser >address
await test -s address
page() { curl --silent --fail -H "Authorization: Bearer $(cut -d'#' -f2 address)" "$(cut -d'#' -f1 address)page/$1" "${@:2}"; }

echo '| document | seconds to its first page | peak memory of the viewer |'
echo '| --- | --- | --- |'
row() {
  local start=$EPOCHREALTIME id
  page 'drop/begin?drop=a' --data "[{\"name\": \"$2\"}]" >/dev/null
  page 'drop/file?drop=a&index=0' -X POST --upload-file "$2" >/dev/null
  id=$(page 'drop/end?drop=a' -X POST | jq .sign.open.id)
  until page state | grep -q '"isPdf":true'; do sleep 0.01; done
  page "picture?id=$id&page=1" >/dev/null
  awk "/VmHWM/ { printf \"| $1 | %.2f | %d KiB |\\n\", $EPOCHREALTIME - $start, \$2 }" "/proc/${background[0]}/status"
  page "sign/next?id=$id" -X POST >/dev/null
}
row '300 pages of text' long.pdf
row 'the same, with an attachment of 250 MiB' large.pdf

#!/usr/bin/env bash
# What the command writes appears whole or not at all.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
on_cards '--applet 1.8'

write_pdf blank.pdf '' ''
sign blank.pdf -o - >piped.pdf
accepted piped.pdf 1
[[ ! -e ./- ]] || fail 'a file named - was written'
refuses 'takes one file' blank.pdf piped.pdf -o -

echo 'not one' >fake.pdf
sign blank.pdf fake.pdf --json >lines 2>/dev/null || true
same "$(jq -r '.file, .signed' lines | xargs)" 'blank.pdf false fake.pdf false'

mkdir small
# on_full_disk COMMAND...: it must fail, and leave only what was there.
on_full_disk() {
  # shellcheck disable=SC2016 # the inner shell expands it
  exits 0 unshare --map-root-user --mount sh -c 'mount -t tmpfs -o size=4k none small &&
    echo before >small/old && ! "$@" && echo "left: $(ls -A small) $(cat small/old)"' - "$@" </dev/null
  shows 'No space left'
  shows '^left: old before$'
}
for option in --photo --html --eid; do
  on_full_disk belpic read $option small/new
  on_full_disk belpic read $option small/old
done
on_full_disk belpic dump small/new
on_full_disk belpic sign blank.pdf -o small/new
on_full_disk belpic verify piped.pdf --html small/new
on_full_disk belpic verify piped.pdf --extract 1 -o small/new

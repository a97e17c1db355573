#!/usr/bin/env bash
# belpic verify --html.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

"$BUILD/tests/write-documents" . plain changed
mv plain '<b>sound.pdf'
echo 'Not a document' >note.txt
verify() { belpic verify --trust root.pem "$@"; }

exits 0 verify '<b>sound.pdf' --html report.html
shows 'can be relied on'
exits 0 cat report.html
shows 'class="verdict valid"><strong>Reliable'
shows 'Signed by Ann'
shows "$(sha256sum <'<b>sound.pdf' | cut -d' ' -f1)"
shows 'Checked on</th><td>20[0-9]{2}-'
hides '<b>|<script|https?:'
sed -n '/What was not checked/,$p' report.html | grep -q 'Signature 1: .*revo'

# Every file is accounted for, and the exit code is as without a report.
exits 2 verify '<b>sound.pdf' changed note.txt --html - --as-of 2031-01-31
same "$(grep -o 'class="verdict [a-z]*' output | cut -d' ' -f2 | tail -n 2 | xargs)" 'invalid unreadable'
shows 'Judged as of</th><td>2031-01'

cp changed before
exits 2 verify '<b>sound.pdf' --html changed
shows 'exists already'
cmp changed before
exits 2 verify changed --html - --json

#!/usr/bin/env bash
# The example in the ISI+ specification, as text, as digits and as a photo.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/photograph.sh
source "$SOURCE/tests/shell/photograph.sh"

specification=$SOURCE/../shared/spec/isiplus-card.txt
if [[ ! -f $specification ]]; then
  echo 'Skipped: the specification is not beside the project.'
  exit 77
fi
grep -o '&lt;isi .*&lt;/isi&gt;' "$specification" | sed 's/&lt;/</g; s/&gt;/>/g' >spaced.xml
grep -oE '[0-9]{22}' "$specification" | head -1 >digits.txt
compact=$(sed 's/> *</></g' spaced.xml)

# It is a test card, so it ends with 1. Its validity depends on the day.
statuses() {
  exits 1 belpic isiplus --json "$1"
  jq -r '.checks | del(.validity) | [.[].status] | join(" ")' output
}
same "$(statuses spaced.xml)" 'ok ok ok failed skipped'
same "$(statuses digits.txt)" 'ok ok skipped failed skipped'
sed 's/<ln>./<ln>X/' spaced.xml >changed.xml
same "$(statuses changed.xml)" 'ok ok failed failed skipped'

card_back "$compact" "$(cat digits.txt)"
photograph 23 photo.jpg
same "$(statuses photo.jpg)" 'ok ok ok failed ok'
same "$(jq -r .identity.firstnames output)" "$(grep -oP '<gn>\K[^<]+' spaced.xml)"

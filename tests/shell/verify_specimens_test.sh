#!/usr/bin/env bash
# belpic verify on PDFs that other programs signed.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
specimens=$SOURCE/../shared/specimens/signed
[[ -d $specimens ]] || { echo "skipped: no $specimens" && exit 77; }

for file in "$specimens"/*.pdf; do
  exits 1 belpic verify --json "$file"
  found=$(jq -r '[.signatures[] | .kind[:1] + " " + .checks.integrity.status + " " + .checks.changes.status] | join(", ")' output)
  case ${file##*/} in
    minimal-*) same "$file $found" "$file s ok ok, s ok ok" ;;
    pades-lta-*) same "$found" 's ok ok, t ok ok' ;;
    *-added-page.pdf) same "$found" 's ok failed' && shows 'page 2 was added' ;;
    *-econtent.pdf) same "${found% *}" 's failed' ;;
    *) same "$file $found" "$file s ok ok" ;;
  esac
  same "$(jq '[.signatures[].checks.issuer.status] | index("ok")' output)" null
done

#!/usr/bin/env bash
# Prints the table of large signatures in docs/performance.md. It needs 2 GB in $TMPDIR.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
if [[ -z ${CARD:-} ]]; then
  CARD=yes belpic simulate -- "$test_script"
  exit
fi

head -c 500M /dev/urandom >attachment
qpdf --compress-streams=n --add-attachment attachment -- "$SOURCE/tests/data/blank.pdf" large.pdf
rm attachment
truncate -s 5G large.bin
sync

echo "| \`belpic sign\` | seconds | peak memory | seconds to hash, and for the PDF to copy |"
echo '| --- | --- | --- | --- |'
row() {
  cksum "$2" >/dev/null # Both then find it in memory.
  env time -o floor -f %e sh -c "openssl dgst -sha384 $2 && $3" >/dev/null
  env time -o ours -f '%e | %M KiB' belpic sign "$2" <<<1234 &>/dev/null
  echo "| $1 | $(cat ours) | $(cat floor) |"
}
row 'a PDF of 500 MiB' large.pdf 'cp --reflink=never large.pdf copy.pdf && sync copy.pdf'
row 'a file of 5 GiB' large.bin true

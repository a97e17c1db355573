#!/usr/bin/env bash
# Prints the tables of signing and verifying in docs/performance.md. It needs 2 GB in $TMPDIR.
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

echo
echo "| \`belpic verify\` | seconds | peak memory | beside it |"
echo '| --- | --- | --- | --- |'
# seconds RUNS COMMAND...: the mean.
seconds() {
  local start=$EPOCHREALTIME run
  for ((run = 0; run < $1; ++run)); do "${@:2}" &>/dev/null || true; done
  awk "BEGIN { printf \"%.3f\", ($EPOCHREALTIME - $start) / $1 }"
}
verify_row() {
  local verify=(belpic verify --trust "$BELPIC_TEST_ROOT" "$2")
  env time -o ours -f '%M KiB' "${verify[@]}" >/dev/null
  echo "| $1 | $(seconds "$3" "${verify[@]}") | $(cat ours) | $4: $(seconds "$3" "${@:5}" "$2") |"
}
cp "$SOURCE/tests/data/blank.pdf" 0.pdf
for count in {1..100}; do belpic sign $((count - 1)).pdf -o "$count.pdf" <<<1234 &>/dev/null; done
verify_row 'one signature' 1.pdf 50 pdfsig pdfsig -no-ocsp
verify_row '10 signatures' 10.pdf 10 pdfsig pdfsig -no-ocsp
verify_row '100 signatures' 100.pdf 3 pdfsig pdfsig -no-ocsp
verify_row 'a PDF of 500 MiB' large-signed.pdf 3 hashing openssl dgst -sha384

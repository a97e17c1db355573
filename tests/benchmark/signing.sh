#!/usr/bin/env bash
# Prints the tables of signing and verifying in docs/performance.md. It needs 2 GB in $TMPDIR.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
if [[ -z ${CARD:-} ]]; then
  CARD=yes belpic simulate --status good -- "$test_script"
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
echo '| making it last, with the services on loopback | seconds | peak memory |'
echo '| --- | --- | --- |'
services=(--timestamp "$BELPIC_TEST_TIMESTAMP" --trust "$BELPIC_TEST_ROOT")
# An issuer's answer must be from a later second than the timestamp. The best of twenty runs, begun at
# different moments of a second, has next to none of that wait.
small_row() {
  for _ in {1..20}; do
    rm -f small.pdf
    sleep "0.$((RANDOM % 10))$((RANDOM % 10))"
    env time -f '%e | %M KiB' belpic sign "$SOURCE/tests/data/blank.pdf" -o small.pdf "${@:2}" <<<1234 2>&1 | tail -n 1
  done | sort -n | sed -n "1s/.*/| $1 | & |/p"
}
small_row 'signing a small PDF'
small_row "the same with \`--lasting\`" --lasting "${services[@]}"
env time -o ours -f '%e | %M KiB' belpic preserve large-signed.pdf "${services[@]}" >/dev/null
rm large-signed-preserved.pdf copy.pdf
echo "| \`belpic preserve\` on a PDF of 500 MiB | $(cat ours) |"

echo
echo "| \`belpic verify\` | seconds | peak memory | beside it |"
echo '| --- | --- | --- | --- |'
# seconds RUNS COMMAND...: the mean.
seconds() {
  local start=$EPOCHREALTIME run
  for ((run = 0; run < $1; ++run)); do "${@:2}" &>/dev/null || true; done
  awk "BEGIN { printf \"%.3f\", ($EPOCHREALTIME - $start) / $1 }"
}
# verify_row WHAT FILE RUNS OTHER COMMAND...
verify_row() {
  local verify=(belpic verify --trust roots.pem "$2")
  env time -qo ours -f '%M KiB' "${verify[@]}" >/dev/null || true
  echo "| $1 | $(seconds "$3" "${verify[@]}") | $(cat ours) | $4: $(seconds "$3" "${@:5}" "$2") |"
}
pdfsig_on_each() { for file in "$1"/*; do pdfsig -no-ocsp "$file"; done; }
mkdir folder
"$BUILD/tests/write-documents" . plain{,-25,-250}.pdf lasting.pdf covered.pdf listed{,-25}.pdf folder/plain.{1..200}
cat root.pem "$BELPIC_TEST_ROOT" >roots.pem
pdfsig=(pdfsig pdfsig -no-ocsp)
verify_row 'one signature' plain.pdf 100 "${pdfsig[@]}"
verify_row 'with a timestamp and three OCSP answers' lasting.pdf 100 "${pdfsig[@]}"
verify_row 'a later stamp, so a page is drawn twice' covered.pdf 10 "${pdfsig[@]}"
verify_row '25 signatures, 0.09 MB' plain-25.pdf 10 "${pdfsig[@]}"
verify_row '250 signatures, 1.3 MB' plain-250.pdf 3 "${pdfsig[@]}"
verify_row 'one signature and a CRL of 20 MB' listed.pdf 3 "${pdfsig[@]}"
verify_row '25 signatures and that CRL' listed-25.pdf 3 "${pdfsig[@]}"
verify_row 'a folder of 200 different files' folder 3 'a loop of pdfsig' pdfsig_on_each
verify_row 'a PDF of 500 MiB' large-signed.pdf 3 hashing openssl dgst -sha384

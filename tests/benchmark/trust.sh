#!/usr/bin/env bash
# Prints the table of the EU's lists in docs/performance.md. It needs the specimens.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
lists=$SOURCE/../shared/specimens/eu-lists
[[ -d $lists ]] || exit 0

# milliseconds RUNS COMMAND...: the median.
milliseconds() {
  local start run
  for ((run = 0; run < $1; ++run)); do
    start=$EPOCHREALTIME
    "${@:2}" &>/dev/null || true
    echo "$start $EPOCHREALTIME"
  done | awk '{ print 1000 * ($2 - $1) }' | sort -n | awk '{ all[NR] = $1 } END { printf "%.1f", all[int((NR + 1) / 2)] }'
}
by_xmlsec() { for list in "$lists"/*; do xmlsec1 --verify --insecure --id-attr:Id SignedProperties "$list"; done; }

# A signer whose issuer has the name of a listed one, so that its entries are read and its key is tried.
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-384 -nodes -keyout ca.key -out own.pem -subj /CN=x 2>/dev/null
openssl x509 -inform DER -in "$lists/../belgian-pki/root-ca6.der" -key ca.key -out ca.pem
openssl req -x509 -key ca.key -CA ca.pem -CAkey ca.key -subj /CN=Ann -addext keyUsage=nonRepudiation -out ann.pem
openssl cms -sign -nodetach -in own.pem -signer ann.pem -inkey ca.key -outform DER -out signed.p7m

echo '| job | milliseconds | beside it |'
echo '| --- | --- | --- |'
env time -qo peak -f %M belpic trust update --from "$lists" &>/dev/null || true
echo "| verify and store the lists, in $(cat peak) KiB | $(milliseconds 5 belpic trust update --from "$lists") | a loop of \`xmlsec1 --verify\`: $(milliseconds 5 by_xmlsec) |"
check=(belpic verify --trust ca.pem signed.p7m)
exits 0 "${check[@]}"
for _ in {1..200}; do # In turns, since the difference is smaller than the machine's drift.
  echo "$(milliseconds 1 "${check[@]}") $(XDG_DATA_HOME=$PWD/none milliseconds 1 "${check[@]}")"
done >pairs
median() { cut -d' ' -f"$1" pairs | sort -n | sed -n 100p; }
echo "| check one document with them | $(median 1) | without: $(median 2) |"
echo "| \`belpic --version\` | $(milliseconds 200 belpic --version) | |"

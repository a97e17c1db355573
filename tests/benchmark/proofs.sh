#!/usr/bin/env bash
# Prints the table of proofs in docs/performance.md.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
if [[ -z ${CARD:-} ]]; then
  CARD=yes belpic simulate -- "$test_script"
  exit
fi
asked=(--challenge 1 --origin https://desk.example)

echo '| job | commands |'
echo '| --- | --- |'
row() {
  rm -f log
  BELPIC_LOG=log belpic "${@:2}" >/dev/null
  echo "| $1 | $(grep ' -> ' log | grep -vc 'GET RESPONSE') |"
}
row 'a reading, without the four certificates that it does not need' read --trust "$BELPIC_TEST_ROOT"
row 'all files of the card, as a dump' dump copy
row 'a proof, which holds all files' read --trust "$BELPIC_TEST_ROOT" "${asked[@]}" --proof proof.json

echo
LD_LIBRARY_PATH=$BUILD PYTHONPATH=$SOURCE/examples taskset --cpu-list 0 python3 -B - <<'PYTHON'
import belpic, ctypes, os, time
proof = open("proof.json", "rb").read()
start = time.monotonic()
for _ in range(1000):
    with belpic.opened("open_proof", proof, ctypes.c_size_t(len(proof))) as copy:
        assert belpic.call("read", copy, os.environ["BELPIC_TEST_ROOT"], "1", "https://desk.example", 0)["verified"]
print(f"A server checks {1000 / (time.monotonic() - start):.0f} proofs a second.")
PYTHON

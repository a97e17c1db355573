#!/usr/bin/env bash
# Short of memory, belpic verify gives the same verdict or none, and never a better one.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
"$BUILD/tests/write-documents" . listed.pdf revoked.pdf changed.pdf covered.pdf envelope.p7m

declare -A wanted=([listed.pdf]='undecided revoked' [revoked.pdf]='undecided revoked'
  [changed.pdf]='invalid page_changed' [covered.pdf]='undecided ink_covered' [envelope.p7m]='undecided revoked')

# same_or_none FILE WHAT COMMAND...
same_or_none() {
  local found code=0
  found=$(timeout 120 "${@:3}" belpic verify --trust root.pem --json "$1" 2>/dev/null) || code=$?
  ((code != 0 && code != 124)) || fail "$1 $2: exit code $code"
  [[ $found =~ \"verdict\":\"([a-z]+)\",\"reason\":\"[^\"]*\",\"code\":\"([a-z_]+) ]] || found=
  case ${found:+${BASH_REMATCH[1]} ${BASH_REMATCH[2]}} in
    "${wanted[$1]}") ((++judged)) ;;
    '' | 'undecided unreadable' | 'undecided page_not_drawn') ((++refused)) ;;
    *) fail "$1 $2: $found" ;;
  esac
}
both_happened() { ((judged > 0 && refused > 0)) || fail "$1: $judged judged and $refused refused"; }

for file in listed.pdf covered.pdf; do
  for kind in as data; do
    judged=0 refused=0
    for ((kibibytes = 1000; kibibytes < 400000; kibibytes += kibibytes / (8 * ${BELPIC_TEST_EFFORT:-1}))); do
      same_or_none "$file" "with $kind of $kibibytes KiB" prlimit "--$kind=$((kibibytes * 1024))"
    done
    both_happened "$file by $kind"
  done
done

# With enough effort, the step is 1.
for file in revoked.pdf changed.pdf covered.pdf envelope.p7m; do
  judged=0 refused=0
  failing=(env "LD_PRELOAD=$BUILD/tests/failing-allocation.so" ALLOCATION_COUNT=count)
  same_or_none "$file" 'as it is' "${failing[@]}"
  total=$(cat count)
  for ((number = 1; number <= total; number += 1 + total / (100 * ${BELPIC_TEST_EFFORT:-1}))); do
    same_or_none "$file" "with allocation $number failing" "${failing[@]}" "FAILING_ALLOCATION=$number"
  done
  both_happened "$file by allocation"
done

#!/usr/bin/env bash
# The viewer's page in Chromium. $SCREENSHOTS names a folder for a picture of each state,
# and $ONLY the tests to run.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network

# Most of their time goes to waiting for the card.
export GTEST_TOTAL_SHARDS=3
for GTEST_SHARD_INDEX in 0 1 2; do
  export GTEST_SHARD_INDEX
  start "$BUILD/tests/viewer-tests" --gtest_filter="${ONLY:-*}" >"shard$GTEST_SHARD_INDEX" 2>&1
done
code=0
for shard in "${background[@]}"; do wait "$shard" || code=1; done
cat shard*
exit $code

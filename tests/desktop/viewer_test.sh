#!/usr/bin/env bash
# The viewer's page in Chromium. $SCREENSHOTS names a folder for a picture of each state,
# and $ONLY the tests to run.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network

"$BUILD/tests/viewer-tests" --gtest_filter="${ONLY:-*}"

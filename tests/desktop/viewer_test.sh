#!/usr/bin/env bash
# The viewer's page in Chromium. $SCREENSHOTS names a folder for a picture of each state.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network

"$BUILD/tests/viewer-tests"

#!/usr/bin/env bash
# The library's online checks, where nothing but loopback can be reached.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
without_network

exits 0 "$BUILD/tests/library-tests" --gtest_filter='Revocation.*'
shows 'OK \] Revocation'

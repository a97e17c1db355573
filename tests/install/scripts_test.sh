#!/usr/bin/env bash
# What the scripts ask of a machine, seen through stand-ins for its tools.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

mkdir bin
for tool in apt-get cmake cpack ctest chown sudo rm; do
  # shellcheck disable=SC2016 # the script expands it
  printf '#!/bin/sh\necho "%s $*" >>"$HOME/calls"\n' $tool >bin/$tool
done
printf '#!/bin/sh\nexit 1\n' | tee bin/dpkg-query >bin/unshare
chmod +x bin/*
as_user() { unshare --map-user=1000 --map-group=1000 env PATH="$PWD/bin:$PATH" TMPDIR="$PWD" "$@"; }

exits 0 as_user "$SOURCE/scripts/install"
cp calls output
shows 'apt-get install.* libqpdf-dev'
hides 'opensc|gtest|gmock|rapidcheck|/run/pcscd'

exits 0 as_user "$SOURCE/scripts/test"
shows 'namespaces.*only'
grep -q '^sudo sh .* ctest ' calls

#!/usr/bin/env bash
# The cache and set-id hosts, where it takes a whole process to show.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8'

log_in=(pkcs11-tool --module "$MODULE" --login --pin 1234 --list-objects)

exits 0 belpic pin verify <<<1234
exits 0 belpic read --trust "$BELPIC_TEST_ROOT"
[[ ! -e .cache ]]

(ulimit -f 1 && "${log_in[@]}" &>/dev/null)
mkdir full
# shellcheck disable=SC2016 # the inner shell expands them
exits 0 env XDG_CACHE_HOME="$PWD/full" unshare --map-root-user --mount sh -ec '
  mount -t tmpfs -o size=4k nothing full
  "$@"
  ! ls full/belpic | grep -F .' - "${log_in[@]}"

exits 0 "${log_in[@]}"
BELPIC_LOG=stderr exits 0 ssh-keygen -D "$MODULE"
shows 'using the cache'
BELPIC_LOG=stderr exits 0 belpic read --trust "$BELPIC_TEST_ROOT"
hides cache

echo mine | tee .cache/belpic/notes >.cache/belpic/C0FFEE
exits 0 belpic setup --undo
same "$(cat .cache/belpic/* | xargs)" 'mine mine'
rm .cache/belpic/*
exits 0 "${log_in[@]}"
exits 0 belpic setup --undo
shows emptied
[[ ! -e .cache/belpic ]]

if ((EUID == 0)); then # Nobody else can give a program away.
  install -g 65534 -m 2755 "$BUILD/tests/in_process-tests" privileged
  mkdir bin
  ln -s "$SOURCE/tests/helpers/scripted-pinentry" bin/pinentry
  PATH=$PWD/bin:$PATH exits 0 typing_pin ./privileged --gtest_color=no --gtest_filter='InProcess.*Privileged*'
  shows 'PASSED.* 2 tests'
fi

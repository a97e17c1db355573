#!/usr/bin/env bash
# belpic simulate runs anything, as root or not, and leaves nothing behind.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

mkdir scratch
export TMPDIR=$PWD/scratch
system_run() { ls -lA --full-time /run/pcscd 2>&1 || true; }
before=$(system_run)

exits 7 belpic simulate -- sh -c 'exit 7'
exits 0 belpic simulate -- printf '%s\n' '[a,b]' --card --
same "$(xargs <output)" '[a,b] --card --'
exits 2 belpic simulate -- no-such-program
exits 2 belpic simulate
exits 2 belpic simulate --card baby -- true
exits 2 belpic simulate --type 1,2,3 -- true

exits 0 belpic simulate --trace -- belpic pin verify <<<1234
shows '^> 0020000108\*{16}$'
shows '^[0-9]+ commands, [0-9]+ bytes$'

for signal in TERM KILL; do
  start belpic simulate -- sh -c 'echo $$ >child; exec sleep 600'
  await test -s child
  daemon=$(pgrep -P $! -x pcscd)
  kill "-$signal" $!
  wait $! 2>/dev/null || true
  await eval "! grep -qs '^State:.[^Z]' /proc/$daemon/status"
  if [[ $signal == TERM ]]; then
    exits 1 kill -0 "$(cat child)"
    same "$(ls -A scratch)" ''
  else
    kill "$(cat child)"
  fi
  rm child
done

if ((EUID == 0)); then
  mkdir public
  cp -a "$BUILD"/{belpic,libbelpic.so*,belpic-simulator-driver.so} public
  chmod -R a+rX "$HOME"
  exits 0 setpriv --reuid=65534 --regid=65534 --clear-groups env TMPDIR=/tmp \
    LD_LIBRARY_PATH="$PWD/public" public/belpic simulate -- public/belpic readers
  shows 'Belgian identity card'
fi
same "$(system_run)" "$before"

#!/usr/bin/env bash
# Prints the table of ISI+ pictures in docs/performance.md.
# Usage: pictures.sh [FIRST [COUNT]]
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
first=${1:-1000} count=${2:-100}

seq "$first" $((first + count - 1)) | xargs -P "$(nproc)" -I {} "$BUILD/tests/draw-scenes" . {} 1
convert -size 4000x3000 -seed 1 xc: +noise Random -colorspace Gray -blur 0x1.5 -normalize miss.jpeg

# Each prints right, none, or wrong, for the Data Matrix.
ours() {
  belpic isiplus --json "$1" 2>/dev/null >result || true
  if cmp -s <(jq -c 'del(.checks)' result) <(belpic isiplus --json "${1%.*}.xml" | jq -c 'del(.checks)') &&
    ! grep -q failed result; then
    echo right
  elif [[ ! -s result ]] || cmp -s result <(belpic isiplus --json "${1%.*}.txt"); then
    echo none
  else
    echo wrong
  fi
}
by_its_hash() { if grep -qaF "$(grep -oP '<i>\K[^<]+' "${1%.*}.xml")" result; then echo right; else echo none; fi; }
zxing() { ZXingReader -format DataMatrix "$1" >result 2>&1 || true; by_its_hash "$1"; }
dmtx() { dmtxread --stop-after=1 --milliseconds=5000 "$1" >result 2>&1 || true; by_its_hash "$1"; }

echo "| of $count pictures | Data Matrix read | wrong data |"
echo '| --- | --- | --- |'
for reader in 'ours:belpic' 'zxing:ZXingReader' 'dmtx:dmtxread, 5 s each'; do
  for picture in *.jpg; do "${reader%:*}" "$picture"; done >outcomes
  echo "| ${reader#*:} | $(grep -c right outcomes || true) | $(grep -c wrong outcomes || true) |"
done

seconds() { for picture; do env time -q -f %e belpic isiplus "$picture" 2>&1 >/dev/null | tail -n 1 || true; done | sort -n; }
seconds ./*-photo.jpg >durations
echo
echo "A 12-megapixel photo takes $(sed -n "$((($(wc -l <durations) + 1) / 2))p" durations) s" \
  "($(tail -n 1 durations) s at most), and 12 megapixels of noise $(seconds miss.jpeg) s."

#!/usr/bin/env bash
# belpic isiplus on what phones and scanners save.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

data() { grep '^{' output | jq -c 'del(.checks)'; }
reads_as() {
  exits 0 belpic isiplus --json "$2"
  local wanted
  wanted=$(data)
  exits 0 belpic isiplus --json --strict "$1"
  same "$1 $(data)" "$1 $wanted"
}

# One of each kind: photos, scans and screenshots, inverted and under a shadow.
"$BUILD/tests/draw-scenes" . 0 7
for picture in *.jpg; do reads_as "$picture" "${picture%.*}.xml"; done

convert 2-screenshot.jpg -colorspace CMYK cmyk.jpeg
convert 2-screenshot.jpg card.webp
convert 2-screenshot.jpg -colorspace sRGB card.heic
grep -q ftyp card.heic # Without the codec, convert writes another format and says nothing is wrong.
convert -size 200x200 xc:white 2-screenshot.jpg -depth 8 -type Grayscale -compress lzw pages.tiff
tiff2pdf -o pages.pdf pages.tiff
for file in cmyk.jpeg card.webp card.heic pages.tiff pages.pdf; do reads_as "$file" 2-screenshot.xml; done
exits 0 belpic isiplus - <pages.pdf
shows 'page 1: skipped'
command=$(command -v belpic)
exits 2 env PATH=/nowhere "$command" isiplus pages.pdf card.heic
shows 'package poppler-utils'
shows 'package imagemagick'
head -c 300 pages.pdf >cut.pdf
convert -size 8x8 xc:white -duplicate 20 many.tiff
exits 2 belpic isiplus cut.pdf many.tiff
shows 'PDF cannot be converted'
shows 'limit of 20 pages'

# Nothing is drawn past that limit, and nothing is written while a page is.
mkdir bin scratch
printf '#!/bin/sh\nls -A scratch >seen\n' >bin/pdftoppm && chmod +x bin/pdftoppm
gs -q -sDEVICE=pdfwrite -o long.pdf -c '21 { showpage } repeat'
PATH=$PWD/bin:$PATH exits 2 belpic isiplus long.pdf
shows 'limit of 20 pages'
[[ ! -e seen ]] || fail 'a page was drawn'
TMPDIR=$PWD/scratch PATH=$PWD/bin:$PATH exits 2 belpic isiplus "$SOURCE/tests/data/blank.pdf"
cmp seen /dev/null
exits 2 belpic isiplus /dev/zero
shows '4 MiB without a scan'

convert 2-screenshot.jpg \( 4-inverted.jpg -negate \) +append two.png
exits 2 belpic isiplus two.png
shows 'more than one card'

zint --barcode=CODE128 --scale=2 --quietzones --input=2-screenshot.txt -o bars.png
exits 0 belpic isiplus bars.png
shows 'name and dates are missing, and validity was NOT checked'
exits 1 belpic isiplus --strict --json bars.png
shows 'name and dates are missing'
exits 1 belpic isiplus --strict "$(cat 2-screenshot.txt)"
shows 'Card number'

cp bars.png vast.png
truncate -s 600M vast.png
exits 2 belpic isiplus vast.png
shows 'larger than the limit'

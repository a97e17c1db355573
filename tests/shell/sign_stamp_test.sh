#!/usr/bin/env bash
# Where a stamp goes. tests/documents tries many more pages.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8'

page() { gs -q -sDEVICE=pdfwrite -o "$1" -c "/Helvetica 12 selectfont $2"; }
page full.pdf '2 13 840 { 0 exch moveto 20 { (Terms apply. ) show } repeat } for showpage'
exits 0 sign full.pdf --stamp 1
head -n 1 output | grep -q 'page 1 has no blank place'
pdftoppm -gray -singlefile full.pdf before
pdftoppm -gray -singlefile full-signed.pdf after
same "$(convert before.pgm after.pgm -compose minus_dst -composite -threshold 40% -format '%[max]' info:)" 0
exits 0 sign full.pdf --at 50,50 -o middle.pdf
shows 'overlaps something on page 1'

page three.pdf 'showpage showpage showpage'
exits 0 sign three.pdf --stamp last --at 25,10
hides Note
read -r left top right bottom < <(ink_box three-signed.pdf 3)
((left + right >= 49 && left + right <= 51 && top + bottom == 20)) || fail "it is at $left, $top"
exits 0 sign three.pdf --at 0,100 -o corner.pdf
read -r left top right bottom < <(ink_box corner.pdf)
same "$left $bottom" '0 100'
for wrong in 50 50,101 a,b nan,1 1,2,3; do refuses 'two percentages' three.pdf --at $wrong; done
refuses 'or last' three.pdf --stamp 0

# A scan on grey, grainy paper, with its total at the bottom right.
convert -size 620x877 xc:gray80 -seed 1 -attenuate 0.25 +noise Gaussian -colorspace Gray \
  -fill black -draw 'rectangle 400,780 600,800' -draw 'rectangle 30,840 600,843' -quality 70 scan.jpg
{
  printf '<</Subtype/Image/Width 620/Height 877/BitsPerComponent 8/ColorSpace/DeviceGray'
  printf '/Filter[/ASCIIHexDecode/DCTDecode]>> stream\n%s>\nendstream' "$(od -An -v -tx1 scan.jpg | tr -d ' ')"
} >image
write_pdf scan.pdf '' '/MediaBox[0 0 2480 3508]/Resources<</XObject<</I 5 0 R>>>>/Contents 4 0 R' \
  $'<<>> stream\n2480 0 0 3508 0 0 cm /I Do\nendstream' "$(cat image)"
exits 0 sign scan.pdf --stamp 1
hides Note
ink_kept scan.pdf scan-signed.pdf 55%

# Under /NeedAppearances, alone and beside a field that relies on it. Grey fits every PDF/A.
write_pdf alone.pdf '/AcroForm<</NeedAppearances true/Fields[]>>' ''
write_pdf beside.pdf '/AcroForm<</NeedAppearances true/Fields[4 0 R]>>' '' '<</FT/Tx/T(Price)/V(10)>>'
for name in alone beside; do
  exits 0 sign $name.pdf --stamp 1
  ink_kept $name.pdf $name-signed.pdf
  exits 1 grep -aE ' (rg|RG|k|K) ' $name-signed.pdf
done
same "$(grep -ac 'NeedAppearances true' beside-signed.pdf)" 2
exits 0 sign beside-signed.pdf --stamp 1
shows 'some viewers will not show the stamp'
relied_on beside-signed-signed.pdf

exits 0 env PATH="$BUILD" belpic sign three.pdf --stamp 1 -o blind.pdf <<<1234
head -n 1 output | grep -q 'could not be drawn.*pdftoppm'
read -r left top right bottom < <(ink_box blind.pdf)
((left > 50 && bottom > 98)) || fail "the stamp is at $left, $top"

#!/usr/bin/env bash
# A stamp with a handwritten signature and a capacity.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
on_cards '--applet 1.8'

gs -q -sDEVICE=pdfwrite -o two.pdf -c 'showpage showpage'
# An L with a long foot, so that any turn or mirroring shows.
pen=(-fill none -stroke '#2a3f9d' -strokewidth 12 -draw 'polyline 900,700 900,1100 2100,1100')
convert -size 3000x2000 xc:none "${pen[@]}" clear.png
convert -size 3000x2000 gradient:'#f4efe2-#8d8a80' -fill '#55524c' -draw 'rectangle 2400,0 3000,2000' \
  "${pen[@]}" -quality 70 photo.jpg

# with_exif CODE OPERATION...: the photo as a phone stores it.
with_exif() {
  printf '\xff\xd8\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0%b\0\0\0\0\0\0' "\\0$(printf %o "$1")"
  convert photo.jpg "${@:2}" jpg:- | tail -c +3
}
with_exif 6 -rotate -90 >right.jpg
with_exif 8 -rotate 90 >left.jpg
with_exif 3 -rotate 180 >down.jpg

for picture in clear.png photo.jpg right.jpg left.jpg down.jpg; do
  TZ=Europe/Brussels exits 0 sign two.pdf --picture $picture --role 'Gérante' -o $picture.pdf
  # The left third of the stamp, inside its frame, has ink at its left and bottom only.
  same "$picture $(pdftoppm -gray -r 200 -f 2 $picture.pdf | convert - -trim +repage -shave 8x8 \
    -crop 50x100%+0+0 -trim +repage -crop 80x100%+0+0 +repage -scale '3x3!' -threshold 99% -compress none pbm:- |
    tail -n +3 | tr -d ' \n')" "$picture 100100111"
done
accepted photo.jpg.pdf 1
relied_on photo.jpg.pdf
exits 0 pdftotext -f 2 photo.jpg.pdf -
shows '^Gérante$'
shows ' CES?T$'
exits 1 grep -aE '([0-9.]+ ){3}(rg|RG|k|K) ' photo.jpg.pdf

convert -size 800x600 gradient:white-gray70 blank.jpg
refuses 'blank.jpg: .*no handwriting' two.pdf --picture blank.jpg
refuses 'neither PNG nor JPEG' two.pdf --picture two.pdf
refuses 'limit of 120' two.pdf --role "$(printf %0121d 0)"
refuses 'for a PDF' clear.png --role Director
write_pdf form.pdf '/AcroForm<</Fields[4 0 R]>>' '/Annots[4 0 R]' '<</FT/Sig/Subtype/Widget/T(Unseen)/Rect[0 0 0 0]>>'
exits 0 sign form.pdf --field Unseen --role Director
shows 'do not show'

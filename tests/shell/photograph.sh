# shellcheck shell=bash
# Sourced after lib.sh by the tests that read ISI+ cards from pictures.

# card_back XML DIGITS: draws back.png, with the Code 128C upright at the left as on a card.
card_back() {
  printf '%s' "$1" >matrix.xml
  zint --barcode=DATAMATRIX --binary --square --scale=5 --input=matrix.xml -o matrix.png
  zint --barcode=CODE128 --notext --scale=2.5 --height=28 --rotate=90 --data="$2" -o bars.png
  convert -size 1600x1010 xc:'#f2efe6' bars.png -geometry +120+110 -compose multiply -composite \
    matrix.png -geometry +420+240 -composite back.png
}

# photograph DEGREES FILE: back.png lying on a desk, at a slant, blurred, grainy and photo-sized.
photograph() {
  convert back.png -colorspace Gray -background gray40 -virtual-pixel background \
    -distort Perspective '0,0 25,20 1600,0 1570,0 0,1010 0,1000 1600,1010 1600,1010' -rotate "$1" +repage \
    -gravity center -extent 2400x1800-120+40 -blur 0x1.2 +level 12%,85% \
    -seed 1 -attenuate 0.3 +noise Gaussian -scale 4000x3000 -quality 85 "$2"
}

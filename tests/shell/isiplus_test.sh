#!/usr/bin/env bash
# belpic isiplus on a made-up card.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/photograph.sh
source "$SOURCE/tests/shell/photograph.sh"

body='<isi c="2024-01-02T03:04:05.678Z"><identity><ssin>15431700038</ssin><ln>Exemple</ln><gn>Zoë</gn>'
body+='<b>2015</b><g>F</g></identity><card><n>5000000089</n><s>2024-01-03</s><e>2999-12-31</e></card>'
xml="$body<i>$(printf '%s</isi>' "$body" | openssl sha1 -binary | base64)</i></isi>"
digits=1543170003805000000089
other_digits=1543170003805000000190
statuses() { jq -r '[.checks[].status] | join(" ")' output; }

echo "$xml" >scan.xml
exits 0 belpic isiplus scan.xml
shows 'First names +Zoë'
shows 'Born on +2015$'
hides '[Gg]enuine|Verified'

exits 2 belpic isiplus --json - <<<"]d1$xml"$'\r'"hello"$'\t'"]C0$digits"
shows 'scan 2: not an ISI\+ scan'
same "$(grep -c '"card_number":"5000000089"' output)" 2

# A scan is answered before the next one is typed.
mkfifo scanner
start sh -c 'exec belpic isiplus --json - <scanner >answers'
exec 3>scanner
printf '%s\r' "$digits" >&3
await test -s answers
exec 3>&-
wait $!

# So are one that was cut off, and a lone one that could have been half of a pair.
start sh -c 'exec belpic isiplus --pair - <scanner >live 2>&1'
exec 3>scanner
printf '%s\r' '<isi c="x"><identity>' >&3
await grep -qs 'scan 1: .*cut short' live
printf '%s\r' "$digits" >&3
await grep -q 'Card number' live
exec 3>&-

# The whole document, typed by a scanner with a US layout on a Belgian machine.
ascii=${body/Zoë/Zoe}
ascii="$ascii<i>$(printf '%s</isi>' "$ascii" | openssl sha1 -binary | base64)</i></isi>"
sed 'y|1234567890-=+qwazQWAZ:"mM<.>/|&é"'\''(§è!çà)-_azqwAZQWM%,?.:/=|' <<<"$ascii" >azerty.txt
exits 0 belpic isiplus azerty.txt
shows 'Surname +Exemple'

exits 1 belpic isiplus --json --pair scan.xml - <<<"$other_digits"
same "$(statuses)" 'ok ok ok ok ok failed'

card_back "$xml" "$digits"
for degrees in 0 17 45 128 251 305; do
  convert back.png -scale 70% -background white -rotate "$degrees" turned.png
  exits 0 belpic isiplus --json turned.png
  same "$(statuses)" 'ok ok ok ok ok ok'
done
card_back "$xml" "$other_digits"
photograph 200 photo.jpg
exits 1 belpic isiplus --json - <photo.jpg
same "$(statuses)" 'ok ok ok ok ok failed'

exits 2 belpic isiplus "$SOURCE/tests/data/dump-1/photo.jpg"
shows 'no ISI\+ barcode'
head -c 100 back.png >cut.png
head -c 30 photo.jpg >cut.jpg
exits 2 belpic isiplus cut.png cut.jpg "$BUILD/belpic" /dev/null
same "$(grep -c 'cannot be decoded' output)" 2
shows 'neither text nor'
shows 'holds no scan'

# The same small JPEG, claiming 20000 by 20000 pixels.
cp "$SOURCE/tests/data/dump-1/photo.jpg" huge.jpg
frame=$(LC_ALL=C grep -obUaP '\xFF\xC0' huge.jpg | head -1 | cut -d: -f1)
printf '\x4E\x20\x4E\x20' | dd of=huge.jpg bs=1 seek=$((frame + 5)) conv=notrunc status=none
exits 2 belpic isiplus huge.jpg
shows '100 megapixels'

#!/usr/bin/env bash
# belpic sign on PDFs of every structure.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_both_applets

gs -q -sDEVICE=pdfwrite -o ghostscript.pdf -c \
  '/Helvetica 20 selectfont 72 700 moveto (I agree.) show showpage showpage'
qpdf --object-streams=disable ghostscript.pdf classic.pdf
qpdf --object-streams=generate ghostscript.pdf streams.pdf
qpdf --linearize --object-streams=disable ghostscript.pdf linear.pdf
qpdf --linearize --object-streams=generate ghostscript.pdf linear-streams.pdf
for pdf in ghostscript classic streams linear linear-streams; do signs_twice $pdf.pdf; done
exits 1 grep -a '^xref' streams-signed-signed.pdf
exits 1 grep -a /XRef classic-signed-signed.pdf

# Slips that every reader reads alike. Acrobat Reader saves a form with the first.
for slip in unended-stream mac-stream mode-twice wide-rows early-table listed-at-zero; do
  python3 "$SOURCE/tests/helpers/sloppy_pdf.py" $slip
  exits 3 qpdf --check $slip.pdf
  exits 0 sign $slip.pdf
  verified $slip-signed.pdf 1
done

# What a web server or a transfer put around it, and numbers that only seem to be free.
python3 "$SOURCE/tests/helpers/sloppy_pdf.py" small-size unlisted-stream dangling
{ printf '\xEF\xBB\xBF\r\n' && cat classic.pdf; } >led.pdf
{ printf 'Content-Type: application/pdf\r\n\r\n' && cat streams.pdf; } >led-streams.pdf
{ cat streams.pdf && head -c 8192 /dev/zero; } >padded.pdf
{ cat classic.pdf && printf '<p>%02000d</p>' 0; } >trailed.pdf
for odd in small-size unlisted-stream dangling led led-streams padded trailed; do
  exits 0 sign $odd.pdf --stamp 1
  exits 0 sign $odd-signed.pdf --stamp 1
  hides Note
  relied_on $odd-signed-signed.pdf
  cmp -n "$(stat -c %s $odd.pdf)" $odd.pdf $odd-signed-signed.pdf
  pdfsig -no-ocsp $odd-signed-signed.pdf >output 2>&1 || true
  same "$odd $(grep -c 'Signature is Valid' output)" "$odd 2"
done
same "$(grep -ac '^4 0 obj' unlisted-stream-signed.pdf)" 1
exits 1 grep -aE '^[46] 0 obj' dangling-signed-signed.pdf

# The rules of PAdES B-B, which none of those verifiers judges.
exits 0 sign classic.pdf -o signed.pdf --reason $'Lu & approuvé (Zo\xEB)' # Latin-1 too
shows 'sign classic.pdf as Zoë Simulata Specimen'
shows 'legally binding.*national number'
qpdf --json=2 signed.pdf | jq '.qpdf[1] as $all | def deref: $all["obj:" + .].value;
  ($all.trailer.value["/Root"] | deref | .["/AcroForm"] | deref) as $form | ($form["/Fields"][0] | deref) as $field |
  {flags: $form["/SigFlags"], field: $field, signature: ($field["/V"] | deref),
   listed: ($field["/P"] | deref | .["/Annots"] == $form["/Fields"])}' >form.json
same "$(jq -c '[.flags, .listed, .field["/FT"], (.field["/Rect"] | add == 0)]' form.json)" '[3,true,"/Sig",true]'
same "$(jq -c '.signature | [.["/Filter"], .["/SubFilter"], .["/Reason"], has("/M"), has("/Cert")]' form.json)" \
  '["/Adobe.PPKLite","/ETSI.CAdES.detached","u:Lu & approuvé (Zoë)",true,false]'
read -r first before after rest < <(jq -r '.signature["/ByteRange"] | @tsv' form.json)
same "$first $((after + rest))" "0 $(stat -c %s signed.pdf)"
head -c "$after" signed.pdf | tail -c "+$((before + 1))" | grep -qxE '<[0-9A-F]+>'
{ head -c "$before" signed.pdf && tail -c "$rest" signed.pdf; } >signed-part
pdfsig -dump signed.pdf >/dev/null
verify_cms signed.pdf.sig0 -inform DER -binary -cades -content signed-part -out /dev/null
same "$(signed_attributes signed.pdf.sig0)" 'contentType messageDigest id-smime-aa-signingCertificateV2'
shows 'subject:.*Simulated Citizen CA'
shows 'eContent: <ABSENT>'
if [[ $CARD == *1.8 ]]; then shows 'algorithm: sha384 '; else shows 'algorithm: sha256 '; fi

printf X | dd of=signed.pdf bs=1 seek=12 conv=notrunc status=none
pdfsig -no-ocsp signed.pdf >output 2>&1 || true
shows 'Digest Mismatch'
exits 0 mutool sign -v signed.pdf
shows invalidated

write_pdf form.pdf '/AcroForm<</Fields[4 0 R 5 0 R]>>' '/Annots[4 0 R 6 0 R 7 0 R]' \
  '<</Subtype/Widget/FT/Tx/T(Signature1)/V(text)/Rect[50 700 200 720]>>' \
  '<</T(parties)/FT/Sig/Kids[6 0 R 7 0 R]>>' \
  '<</Subtype/Widget/T(buyer)/Parent 5 0 R/Rect[50 100 250 160]/F 4>>' \
  '<</Subtype/Widget/T(seller)/Parent 5 0 R/Rect[300 100 500 160]/F 4>>'
exits 0 sign form.pdf --field parties.seller -o half.pdf
exits 2 sign half.pdf --field parties.seller
shows 'these are: parties.buyer$'
signs_one_more() { exits 0 sign "$1" -o "$2" "${@:4}" && accepted "$2" "$3"; }
signs_one_more half.pdf whole.pdf 2 --field parties.buyer
same "$(tail -c "+$(stat -c %s half.pdf)" whole.pdf | grep -acE '/Catalog|/Fields')" 0
signs_one_more whole.pdf third.pdf 3
same "$(qpdf --json=2 third.pdf | jq -r '[.acroform.fields[].fullname] | join(" ")')" \
  'Signature1 parties.buyer parties.seller Signature2'
same "$(pdftotext whole.pdf - | grep -c 'Zoë Simulata Specimen')" 2
TZ=UTC exits 0 sign form.pdf --stamp 1 -o dated.pdf
same "D:$(pdftotext dated.pdf - | grep UTC | tr -cd 0-9)" "$(grep -aoE 'D:[0-9]{12}' dated.pdf)"

# A stamp reads upright, at the bottom right of the page as it is shown.
for degrees in 0 90 180 270; do
  write_pdf "$degrees.pdf" '' "/Rotate $degrees/CropBox[20 30 520 530]"
  exits 0 sign "$degrees.pdf" --stamp 1
  pdftoppm -cropbox -r 72 -gray -singlefile "$degrees-signed.pdf" "$degrees"
  read -r left top < <(convert "$degrees.pgm" -trim -format '%[fx:page.x] %[fx:page.y]\n' info:)
  ((left > 300 && top > 400)) || fail "the stamp is at $left, $top"
  convert "$degrees.pgm" -crop 200x14+300+432 "$degrees.png" # The first line; the date may differ.
  difference=$(compare -metric MAE 0.png "$degrees.png" null: 2>&1 || true)
  ((${difference%%[. ]*} < 1500)) || fail "the stamp differs by $difference at $degrees degrees"
done

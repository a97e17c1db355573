# shellcheck shell=bash
# Sourced after lib.sh by the tests that sign PDFs.

sign() { belpic sign "$@" < <(yes 1234); }

# accepted FILE COUNT: three verifiers that we did not write must accept all of its signatures.
accepted() {
  exits 0 qpdf --check "$1"
  verified "$@"
}

# verified FILE COUNT: the two of them that judge the signatures.
verified() {
  pdfsig -no-ocsp "$1" >output 2>&1 || true
  same "$1 $(grep -c 'Signature is Valid' output) $(grep -c 'ETSI.CAdES.detached' output)" "$1 $2 $2"
  shows 'Total document signed'
  exits 0 mutool sign -v "$1"
  # It does not know the test root, and says so beside its verdict on the bytes.
  hides '[Dd]igest|Could not|invalidated by change'
  shows 'unchanged since signing'
}

# signs_twice FILE [OPTION...]: each signature leaves all that was before it as it is.
signs_twice() {
  local once=${1%.pdf}-signed.pdf twice=${1%.pdf}-signed-signed.pdf
  exits 0 sign "$@"
  accepted "$once" 1
  exits 0 sign "$once" --stamp 1
  accepted "$twice" 2
  cmp -n "$(stat -c %s "$1")" "$1" "$once"
  cmp -n "$(stat -c %s "$once")" "$once" "$twice"
}

# write_pdf FILE CATALOGUE PAGE [OBJECT...]: one page, with more entries and objects from number 4.
write_pdf() {
  local number=4 object
  {
    printf '%%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R %s>> endobj\n' "$2"
    echo '2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1/Resources<<>>/MediaBox[0 0 595 842]>> endobj'
    echo "3 0 obj <</Type/Page/Parent 2 0 R $3>> endobj"
    for object in "${@:4}"; do echo "$((number++)) 0 obj $object endobj"; done
    echo "trailer <</Root 1 0 R/Size $number>>"
  } >loose.pdf
  qpdf --no-warn --warning-exit-0 loose.pdf "$1"
  rm loose.pdf
}

# refuses CAUSE ARGUMENT...: signing must stop before the PIN, and leave nothing.
refuses() {
  local before
  : >refusal.log
  touch output
  before=$(ls -A)
  BELPIC_LOG=refusal.log exits 2 sign "${@:2}"
  shows "$1"
  hides 'about to sign'
  same "$(BELPIC_LOG=refusal.log pins_sent || true) $(ls -A)" "0 $before"
}

# relied_on FILE [OPTION...]
relied_on() { exits 0 belpic verify --trust "$BELPIC_TEST_ROOT" "$@"; }

# Sets TSA to its address. Its certificate is tsa.pem.
start_timestamp_service() {
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=tsa \
    -keyout tsa.key -out tsa.pem -addext extendedKeyUsage=critical,timeStamping 2>/dev/null
  printf '%s\n' '[tsa]' 'default_tsa = one' '[one]' 'serial = serial' 'signer_cert = tsa.pem' \
    'signer_key = tsa.key' 'signer_digest = sha256' 'default_policy = 1.2.3' 'digests = sha256' >tsa.conf
  start python3 "$SOURCE/tests/helpers/timestamp_service.py" >port 2>/dev/null
  await test -s port
  export TSA
  TSA=http://127.0.0.1:$(cat port)
}

# ink_box FILE [PAGE]: left, top, right and bottom of all that shows, in percent of the page.
ink_box() {
  pdftoppm -cropbox -scale-to 600 -gray -f "${2:-1}" -singlefile "$1" | convert - -trim -format \
    '%[fx:round(100*page.x/page.width)] %[fx:round(100*page.y/page.height)] %[fx:round(100*(page.x+w)/page.width)] %[fx:round(100*(page.y+h)/page.height)]\n' info:
}

# ink_kept BEFORE AFTER: the first page differs, but in no pixel that had ink.
ink_kept() {
  pdftoppm -cropbox -scale-to 900 -gray -singlefile "$1" before
  pdftoppm -cropbox -scale-to 900 -gray -singlefile "$2" after
  exits 1 cmp before.pgm after.pgm
  same "$(convert before.pgm after.pgm -compose difference -composite -threshold 0 \
    '(' before.pgm -threshold "${3:-99%}" -negate ')' -compose multiply -composite -format '%[max]' info:)" 0
}

# shellcheck shell=bash
# Sourced after lib.sh by the tests that sign PDFs.

sign() { yes 1234 | belpic sign "$@"; return "${PIPESTATUS[1]}"; }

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
    echo '2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 595 842]>> endobj'
    echo "3 0 obj <</Type/Page/Parent 2 0 R/Resources<<>> $3>> endobj"
    for object in "${@:4}"; do echo "$((number++)) 0 obj $object endobj"; done
    echo "trailer <</Root 1 0 R/Size $number>>"
  } >loose.pdf
  qpdf --no-warn --warning-exit-0 loose.pdf "$1"
}

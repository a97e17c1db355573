#!/usr/bin/env bash
# belpic sign under other people's signatures, locks and seed values.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_both_applets

# form FILE BUYER [SELLER [CATALOGUE [FORM]]]: two signature fields, with more entries.
form() {
  rm -f "${1%.pdf}"-signed*.pdf
  write_pdf "$1" "/AcroForm<</Fields[4 0 R 5 0 R] ${5:-}>> ${4:-}" '/Annots[4 0 R 5 0 R]' \
    "<</Subtype/Widget/FT/Sig/T(Buyer)/Rect[60 100 280 160] $2>>" \
    "<</Subtype/Widget/FT/Sig/T(Seller)/Rect[300.123456 100.5 520.98765 160.001] ${3:-}>>"
}

form precise.pdf ''
exits 0 sign precise.pdf --field Buyer
exits 0 sign precise-signed.pdf --field Seller
same "$(grep -ac '300.123456 100.5 520.98765 160.001' precise-signed-signed.pdf)" 2
relied_on precise-signed-signed.pdf
refuses 'place of its own' precise.pdf --field Buyer --at 50,50 -o moved.pdf

for lock in '/All' '/Include/Fields[(Seller)]' '/Exclude/Fields[(Buyer)]'; do
  form lock.pdf "/Lock<</Action$lock>>"
  exits 0 sign lock.pdf --field Buyer
  shows 'Note: your signature locks (the document|Seller), so nobody can sign'
  accepted lock-signed.pdf 1
  grep -aq "/FieldMDP /TransformParams << /Action /$(cut -d/ -f2 <<<"$lock")" lock-signed.pdf
  refuses 'earlier signature locked the field Seller' lock-signed.pdf --field Seller
  [[ $lock == /Include* ]] || refuses 'locked the form' lock-signed.pdf
done
form lock.pdf '/Lock<</Action/Include/Fields[(Signature1)]>>'
exits 0 sign lock.pdf --field Buyer
hides locks
exits 0 sign lock-signed.pdf --stamp 1
relied_on lock-signed-signed.pdf --json
shows '"field":"Signature2"'
form lock.pdf '/Lock<</Action/Include/Fields[(Price)]>>' '/Lock<</Action/All/P 1>>'
exits 0 sign lock.pdf --field Buyer
exits 0 sign lock-signed.pdf --field Seller
relied_on lock-signed-signed.pdf
refuses 'against changes' lock-signed-signed.pdf

form closed.pdf '/Ff 1' '/F 2'
refuses 'Buyer is read-only' closed.pdf --field Buyer
refuses 'Seller is hidden' closed.pdf --field Seller
form dynamic.pdf '' '' '/NeedsRendering true' '/XFA[]'
refuses 'dynamic XFA' dynamic.pdf
form static.pdf '' '' '' '/XFA[]'
exits 0 sign static.pdf
form certified.pdf '' '' '/Perms<</DocMDP<</Reference[<</TransformMethod/DocMDP/TransformParams<</P 3>>>>]>>>>'
refuses 'allows no new stamp' certified.pdf --stamp 1
exits 0 sign certified.pdf --field Buyer

der() { belpic certs "$1" | openssl x509 -outform DER | od -An -v -tx1 | tr -d ' \n'; }
while read -r cause seed; do
  form seed.pdf "/SV<<$seed>>"
  refuses "$cause" seed.pdf --field Buyer --reason Seen
done <<END
Filter /Ff 1/Filter/Entrust.PPKEF
SubFilter /Ff 2/SubFilter[/adbe.x509.rsa_sha1]
give..V. /Ff 4/V 4.0
only.the.reason.'Agreed' /Ff 8/Reasons[(Agreed)]
takes.no.reason /Ff 8/Reasons[(.)]
LegalAttestation /Ff 16/LegalAttestation[(Safe)]
AddRevInfo /Ff 32/AddRevInfo true
DigestMethod /Ff 64/DigestMethod[/SHA1]
MDP /MDP<</P 2>>
Subject /Cert<</Ff 1/Subject[<$(der authentication)>]>>
Issuer /Cert<</Ff 2/Issuer[<$(der authentication)>]>>
OID /Cert<</Ff 4/OID[(1.2.3)]>>
SubjectDN /Cert<</Ff 8/SubjectDN[<</SN(Other)>>]>>
KeyUsage /Cert<</Ff 32/KeyUsage[(X0XXXXXXX)]>>
END
form seed.pdf "/SV<</Ff 79/Filter/Adobe.PPKLite/SubFilter[/adbe.pkcs7.detached]/V 2/Reasons[(No)(Seen)]
  /DigestMethod[/SHA1/SHA512]/AddRevInfo true/MDP<</P 0>>/Cert<</Ff 43/Subject[<$(der signature)>]
  /Issuer[<$(der root)>]/SubjectDN[<</SN(Specimen)>>]/KeyUsage[(X1)]>>>>"
exits 0 sign seed.pdf --field Buyer --reason Seen
relied_on seed-signed.pdf
pdfsig -no-ocsp seed-signed.pdf >output 2>&1 || true
for wanted in SHA-512 adbe.pkcs7.detached 'Signature is Valid'; do shows "$wanted"; done

# A stamp would give an invisible field a box, which the first signer never saw.
write_pdf unseen.pdf '/AcroForm<</Fields[4 0 R]>>' '/Annots[4 0 R]' '<</Subtype/Widget/FT/Sig/T(A)/Rect[0 0 0 0]>>'
exits 0 sign unseen.pdf
refuses 'would break an earlier signature' unseen-signed.pdf --field A --stamp 1
exits 0 sign unseen-signed.pdf --field A
hides 'does not hold'
sed 's/595/594/' unseen-signed.pdf >altered.pdf
exits 0 sign altered.pdf
head -n 1 output | grep -q 'earlier signature of Zoë.* does not hold'

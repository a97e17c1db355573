#!/usr/bin/env bash
# certutil, tstclnt, cmsutil and pdfsig.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_cards '--applet 1.8' '--applet 1.7' '--applet 1.7 --chain ec'
export ROOT=$BELPIC_TEST_ROOT PIN=1234 BELPIC_LOG=$PWD/module.log

recipe nss-list
hides 'Enter Password or Pin'
shows 'BELPIC:Authentication +u,u,u'
shows 'BELPIC:Signature +u,u,u'
shows 'BELPIC:Root'
hides 'BELPIC:(CA|Root|RRN) +u'

start_tls_server
certutil -A -d sql:nssdb -n server -t C,, -i server-ca.pem
printf 'GET / HTTP/1.0\r\n\r\n' >request.txt
for version in 1.2 1.3; do
  TLS=tls$version recipe nss-tls
  shows "Protocol *: TLSv$version"
  shows 'Subject: .*Specimen \(Authentication\)'
done

echo 'I agree.' >letter.txt
recipe nss-smime
verify_cms letter.p7m -inform DER -binary
shows 'I agree'

cp "$SOURCE/tests/data/blank.pdf" in.pdf
recipe_text pdf >recipe.sh
for _ in 1 2 3 4; do # As the recipe says, pdfsig must sometimes be run again.
  if bash -e recipe.sh >output 2>&1; then break; fi
  shows 'unable update signature'
done
shows 'Signature is Valid'
shows 'Total document signed'
read -r _ before after _ < <(grep -aoP '/ByteRange *\[ *\K[\d ]+' signed.pdf)
{ head -c "$before" signed.pdf && tail -c "+$((after + 1))" signed.pdf; } >signed-part
pdfsig -nssdir sql:nssdb -dump signed.pdf
verify_cms signed.pdf.sig0 -inform DER -binary -content signed-part

# pdfsig repeats a wrong PIN without end. That must cost one try, and end.
pdfsig -nssdir sql:nssdb -add-signature -nick BELPIC:Signature -nss-pwd 1234 -kpw 9999 \
  in.pdf unsigned.pdf >/dev/null 2>&1 || true
exits 0 belpic pin status
shows 'Tries left: 2'

# NSS must load the module from the entry that belpic setup writes for Chromium.
mkdir -p .pki/nssdb
certutil -N -d sql:.pki/nssdb --empty-password
recipe setup
exits 0 certutil -L -d sql:.pki/nssdb -h BELPIC
shows 'BELPIC:Authentication'

# In all of that, NSS brought us none of its own hashing or verifying. The log would show it.
exits 1 grep 'in software' module.log
pkcs11-tool --module "$MODULE" --hash -m SHA256 -i letter.txt -o digest 2>/dev/null
exits 0 grep 'hashing in software' module.log

#!/usr/bin/env bash
# What belpic verify takes: folders, standard input, passwords, a file with its .p7s, and a time.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
verify() { belpic verify --trust root.pem "$@"; }
json() { grep '^{' output | jq -r "$1" | xargs; }

mkdir -p mail/old mail/.trash empty
"$BUILD/tests/write-documents" . mail/plain{,-2,-3}.pdf mail/old/{changed,covered}.pdf mail/.trash/changed.pdf lasting.pdf locked.pdf
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /O=Shop/CN=Ann -keyout ann.key \
  -out ann.pem -addext keyUsage=nonRepudiation 2>/dev/null
cat ann.pem >>root.pem
detach() { openssl cms -sign -binary -in "$1" -signer ann.pem -inkey ann.key -outform DER -out "$1.p7s"; }
echo 'Two boxes' >mail/order.txt
cp "$SOURCE/tests/data/blank.pdf" mail/offer.pdf
detach mail/order.txt
detach mail/offer.pdf
echo 'Not signed' >mail/notes.txt
head -c 200 mail/order.txt.p7s >mail/partial.p7m
ln -s .. mail/old/loop

exits 2 verify mail
same "$(grep -o '^mail[^:]*' output | xargs)" \
  'mail/offer.pdf mail/old/changed.pdf mail/old/covered.pdf mail/order.txt mail/plain-2.pdf mail/plain-3.pdf mail/plain.pdf'
shows '^belpic: mail/partial.p7m: the end of the file is missing; download it again'
same "$(tail -n 1 output)" \
  'Total: 5 valid, 1 undecided, 1 invalid, 1 unreadable. Left out, as neither a PDF nor signed: 2.'
verify mail --json 2>/dev/null >lines || true
same "$(jq -r .verdict lines | xargs)" 'valid invalid undecided valid undecided valid valid valid'
rm mail/partial.p7m
exits 1 verify mail/
exits 2 verify empty
exits 2 verify mail --extract 1 -o seen.pdf

# One plain sentence, and then what to do.
exits 1 verify mail/old/covered.pdf
same "$(sed -n 2p output)" '  Compare page 1 with what was signed, which --extract 1 -o FILE writes, or ask for a new signature.'
shows 'Signed by Ann \(Example Ltd\)'
exits 0 verify mail/plain.pdf
head -n 1 output | grep -q 'can be relied on, but revocation was not checked'
exits 1 belpic verify lasting.pdf
shows 'comes from Test CA'
shows 'Timestamp by Simulated Clock'

for name in mail/order.txt mail/order.txt.p7s; do
  exits 0 verify "$name"
  shows 'signature in mail/order.txt.p7s and the file mail/order.txt'
  exits 0 verify "$name" --json
  same "$(json '.file, .signature_file, .content_file')" "$name mail/order.txt.p7s mail/order.txt"
done
# A signature finds its file by what it signs, whatever either is called.
mkdir renamed
cp mail/order.txt.p7s renamed/smime.p7s
cp mail/order.txt 'renamed/order (1).txt'
echo 'Unrelated' >renamed/note.txt
exits 0 verify renamed
shows 'signature in renamed/smime.p7s and the file renamed/order \(1\).txt'
shows 'Left out.*: 1\.'
exits 0 verify renamed/smime.p7s 'renamed/order (1).txt'
exits 2 verify renamed/smime.p7s renamed/note.txt
hides 'does not match'

exits 0 verify - --content mail/order.txt <mail/order.txt.p7s
echo 'Nine boxes' | exits 1 verify mail/order.txt.p7s --content -
exits 2 verify - <mail/order.txt.p7s
shows -content
exits 2 verify - --content - </dev/null
exits 1 verify mail/old/covered.pdf --json <&-
same "$(json .code)" ink_covered
exits 0 verify - --json < <(cat mail/plain-2.pdf)
same "$(json '.file, (.signatures | length)')" '- 2'

# A PDF inside its signature, in parts: only a PDF viewer would read their seams too.
openssl cms -sign -binary -nodetach -stream -in mail/plain-3.pdf -signer ann.pem -inkey ann.key -outform DER -out streamed.p7m
exits 0 verify streamed.p7m --json
same "$(json '.signatures[].within')" 'null 1 1 1'
verify streamed.p7m --extract 1 -o - | cmp - mail/plain-3.pdf
cp streamed.p7m streamed.pdf
exits 1 verify streamed.pdf

exits 0 verify lasting.pdf --as-of "$(date -d '1 year' +%F)"
shows 'the verdict as of'
exits 1 verify mail/plain.pdf --json --as-of "$(date -ud '10 years' +%FT%TZ)"
same "$(json .code)" expired
exits 1 verify mail/plain.pdf --json --as-of '2001-02-03 04:05+01:00'
same "$(json .code)" not_yet_valid
exits 2 verify mail/plain.pdf --as-of 01/02/2026
shows 'takes a day or a time'

exits 2 verify locked.pdf --json </dev/null
shows 'needs a password; .*--password-file'
same "$(json '.verdict, .code')" 'undecided password_needed'
exits 2 verify locked.pdf --password-file <(echo sesame)
shows 'does not open'
printf 'sésame' >plain
printf '\xEF\xBB\xBFsésame \r\n' >notepad
iconv -t UTF-16 plain >wide
iconv -t LATIN1 plain >latin
for file in plain notepad wide latin; do exits 0 verify locked.pdf --password-file "$file"; done
for command in 'belpic verify --trust root.pem locked.pdf' 'cat locked.pdf | belpic verify --trust root.pem -'; do
  # shellcheck disable=SC2016 # expect expands it
  COMMAND=$command exits 0 expect -c '
    set timeout 60
    spawn sh -c $env(COMMAND)
    expect "Password of" { send "wrong\r" }
    expect "not the password" { send "sésame\r" }
    expect eof
    exit [lindex [wait] 3]'
  shows 'can be relied on'
  hides 'wrong|same'
done

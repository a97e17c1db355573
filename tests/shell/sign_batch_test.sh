#!/usr/bin/env bash
# belpic sign on many files, on a terminal and without one.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
on_cards '--applet 1.8'

for name in a b c; do write_pdf $name.pdf '' ''; done
chmod 640 a.pdf
chmod 664 b.pdf
refuses 'no page 2' a.pdf b.pdf --stamp 2 -o new/folder/
exits 0 sign a.pdf b.pdf -o new/folder/
same "$(stat -c %a new/folder/*.pdf | xargs)" '640 664'

exits 1 belpic sign ./*.pdf <<<$'1234\n1243'
shows 'Signed so far: ./a.pdf$'
shows 'Not signed: ./b.pdf, ./c.pdf$'
exits 0 belpic sign ./*.pdf --skip-existing <<<$'1234\n1234'
same "$(echo ./*-signed*)" './a-signed.pdf ./b-signed.pdf ./c-signed.pdf'
rm ./*-signed.pdf

# on_terminal COMMAND STEPS: the steps are in the language of expect.
on_terminal() {
  exits 0 expect -c "set timeout 60; spawn -noecho bash -c {$1}; expect_after timeout {exit 9}; $2; expect eof"
}
# shellcheck disable=SC2016 # expect expands it
on_terminal 'belpic sign a.pdf b.pdf; echo ended $?' \
  'foreach pin {1342 12 1234 1234} { expect "PIN: "; send "$pin\r" }'
shows '2 tries left'
shows 'ended 0'
rm ./*-signed.pdf

# Half a PIN typed early is neither shown nor lost, and one too many does not reach the shell.
on_terminal 'belpic sign a.pdf b.pdf; read -t 0 || echo clean' \
  'expect "PIN: "; send "1234\r12"; expect "PIN: "; send "34\r1234\r"'
hides '12|34|tries'
shows clean
rm ./*-signed.pdf

# shellcheck disable=SC2016 # the inner shell expands it
on_terminal 'trap "stty -a" EXIT; for round in 1 2; do belpic sign a.pdf b.pdf; echo went on; done' \
  'expect "PIN: "; send "1234\r"; expect "PIN: "; send "12\003"'
hides 'went on'
shows 'Not signed: b.pdf'
shows ' echo '

dialog_types_pin
printf '1423\n1234\n' >answers
exits 0 belpic sign c.pdf </dev/null
grep -q 'SETDESC.*legally binding.*about to sign c.pdf as Zoë' answers.log
grep -q 'SETERROR Wrong PIN' answers.log
DISPLAY='' exits 2 belpic sign b.pdf </dev/null
shows 'no PIN was entered'

#!/usr/bin/env bash
# belpic setup on lists that people edited. NSS itself is the judge of how they are read.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"

mkdir -p .pki/nssdb
certutil -N -d sql:.pki/nssdb --empty-password
cp .pki/nssdb/pkcs11.txt .pki/nssdb/before
list=.pki/nssdb/pkcs11.txt
for entry in "library=\"$MODULE\"\nname=a\n" "# Ours\nLibrary=\"$MODULE\" name=\"a\"\n" "name=a\n#\nlibrary=$MODULE" \
  "#library=$MODULE\n\n# The end"; do
  { cat .pki/nssdb/before && printf %b "$entry"; } >$list
  exits 0 belpic setup
  same "$(modutil -list -dbdir sql:.pki/nssdb | grep -c 'library name: .*belpic')" 1
  exits 0 belpic setup --undo
  same "$(modutil -list -dbdir sql:.pki/nssdb | grep -c belpic || true)" 0
  same "$(grep '^#' $list || true)" "$(printf %b "$entry" | grep '^#' || true)"
done

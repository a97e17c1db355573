#!/usr/bin/env bash
# pkcs11-tool signs with both keys and every advertised mechanism, and openssl verifies.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

tool() { pkcs11-tool --module "$MODULE" "$@"; }

# check MECHANISM ID NAME FILE
check() {
  local mechanism=$1 input=$4 hash sign=() verify=()
  hash=$(grep -oE 'SHA(3-)?[0-9]+' <<<"$mechanism" || echo SHA256)
  case $mechanism in
    ECDSA | RSA-PKCS-PSS) openssl dgst -sha256 -binary -out digest "$4" && input=digest ;;&
    RSA-PKCS)
      { printf '\x30\x31\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01\x05\x00\x04\x20' &&
        openssl dgst -sha256 -binary "$4"; } >digest
      input=digest
      ;;
    RSA-PKCS-PSS) sign=(--hash-algorithm SHA256) ;;&
    *PSS) verify=(-sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:digest) ;;
  esac
  exits 0 tool --sign --pin 1234 --id "$2" -m "$mechanism" "${sign[@]}" -i "$input" -o raw.sig
  if [[ $mechanism == ECDSA* ]]; then
    # This pkcs11-tool makes DER for some of the ECDSA mechanisms only.
    ecdsa_to_der raw.sig
  fi
  exits 0 openssl dgst "-$hash" "${verify[@]}" -verify "$3.key" -signature raw.sig "$4"
}

echo 'I agree.' >letter.txt
head -c 100000 /dev/zero >large
for pair in 02:authentication 03:signature; do
  tool --read-object --type cert --id "${pair%:*}" |
    openssl x509 -inform DER -noout -pubkey >"${pair#*:}.key"
done

mapfile -t mechanisms < <(tool -M 2>/dev/null | sed -n 's/^  \([^,]*\),.* sign.*/\1/p')
[[ $CARD == *1.8 ]] && expected=7 || expected=8
same "${#mechanisms[@]}" "$expected"
for mechanism in "${mechanisms[@]}"; do
  check "$mechanism" 02 authentication letter.txt
  check "$mechanism" 03 signature large
done

if [[ $CARD == *1.8 ]]; then
  recipe pkcs11-tool
  exits 0 openssl dgst -sha384 -verify signature.key -signature letter.sig letter.txt
fi
exits 0 tool --change-pin --pin 1234 --new-pin 4321
exits 0 tool --login --pin 4321 --list-objects --type privkey
shows 'always authenticate'

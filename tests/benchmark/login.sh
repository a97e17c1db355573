#!/usr/bin/env bash
# Whole logins with $MODULE, in the current folder: `prepare` sets up what `ssh` and `tls` then time.
set -euo pipefail
PATH=$BUILD:$PATH:/usr/sbin

case $1 in
  prepare)
    ssh-keygen -q -t ed25519 -N '' -f host_key
    belpic ssh-key >authorized_keys
    printf '#!/bin/sh\necho 1234\n' >askpass && chmod +x askpass
    if ((EUID == 0)); then mkdir -p /run/sshd; fi

    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 \
      -keyout server.key -out server.pem
    { belpic certs ca && belpic certs root; } >card-cas.pem
    certutil -N -d sql:. --empty-password
    printf 'library=%s\nname=card\n\n' "$MODULE" >>pkcs11.txt
    printf 'GET / HTTP/1.0\r\n\r\n' >request.txt
    timeout 60 openssl s_server -accept 127.0.0.1:0 -www -naccept 1 -cert server.pem -key server.key \
      -Verify 2 -verify_return_error -CAfile card-cas.pem >server.log 2>&1 </dev/null &
    until grep -qs '^ACCEPT' server.log; do sleep 0.02; done
    ;;
  ssh)
    sshd="$(command -v sshd) -i -f /dev/null -h $PWD/host_key -o StrictModes=no -o UsePAM=no"
    SSH_ASKPASS=$PWD/askpass SSH_ASKPASS_REQUIRE=force exec ssh -F /dev/null -I "$MODULE" \
      -o "ProxyCommand $sshd -o AuthorizedKeysFile=$PWD/authorized_keys" -o IdentityFile=none \
      -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null -o PreferredAuthentications=publickey \
      localhost true
    ;;
  tls)
    tstclnt -d sql:. -h 127.0.0.1 -p "$(sed -n 's/^ACCEPT .*://p' server.log)" -o -w 1234 \
      -A request.txt | grep 'Specimen (Authentication)'
    ;;
esac

#!/usr/bin/env bash
# curl logs in to a server that demands a certificate.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

start_tls_server
export CURL_CA_BUNDLE=$PWD/server-ca.pem no_proxy='*'
recipe curl
shows 'Subject: .*Specimen \(Authentication\)'

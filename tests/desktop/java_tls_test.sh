#!/usr/bin/env bash
# Java logs in over TLS 1.2 and 1.3.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_both_applets

start_tls_server
keytool -importcert -noprompt -file server-ca.pem -keystore trusted.p12 -storepass unused 2>/dev/null
recipe_text java-tls >Login.java
for version in 1.2 1.3; do
  exits 0 typing_pin java -Djavax.net.ssl.trustStore=trusted.p12 -Djavax.net.ssl.trustStorePassword=unused \
    -Djdk.tls.client.protocols="TLSv$version" Login.java "$MODULE" "https://$SERVER:$PORT/"
  shows "Protocol *: TLSv$version"
  shows 'Subject: .*Specimen \(Authentication\)'
done

#!/usr/bin/env bash
# A Java program written for eid-mw signs without logging in.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
on_every_desk

cat >Sign.java <<'END'
import java.security.*;

class Sign {
  public static void main(String[] arguments) throws Exception {
    Provider card = Security.getProvider("SunPKCS11").configure("--name=beid\nlibrary=" + arguments[0]);
    KeyStore store = KeyStore.getInstance("PKCS11", card);
    store.load(null, null);
    for (String alias : new String[] {"Authentication", "Authentication", "Signature", "Signature"}) {
      PrivateKey key = (PrivateKey) store.getKey(alias, null);
      String algorithm = key.getAlgorithm().equals("EC") ? "SHA384withECDSA" : "SHA256withRSA";
      Signature signer = Signature.getInstance(algorithm, card);
      signer.initSign(key);
      signer.update(alias.getBytes());
      Signature verifier = Signature.getInstance(algorithm);
      verifier.initVerify(store.getCertificate(alias).getPublicKey());
      verifier.update(alias.getBytes());
      System.out.println(verifier.verify(signer.sign()));
    }
  }
}
END
exits 0 java Sign.java "$BEID"
same "$(xargs <output)" 'true true true true'
same "$(pins_sent)" 3

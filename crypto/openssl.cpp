#include "crypto/openssl.hpp"

#include <openssl/rand.h>
#include <openssl/x509v3.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::crypto {

OSSL_LIB_CTX* library() {
  // Never freed: at exit, OpenSSL may already have cleaned up under it.
  static OSSL_LIB_CTX* const context = [] {
    OSSL_LIB_CTX* const made = OSSL_LIB_CTX_new();
    // Checking an ECDSA signature draws random numbers. The usual generator first sets up every
    // cipher.
    if (made != nullptr) {
      RAND_set_DRBG_type(made, "HASH-DRBG", nullptr, nullptr, "SHA2-256");
    }
    return made;
  }();
  require_openssl(context != nullptr);
  return context;
}

void require_openssl(bool succeeded) {
  if (!succeeded) {
    throw Failure(ErrorCode::system, sentence("OpenSSL is out of memory or lacks an algorithm"));
  }
}

Owned<EVP_MD, EVP_MD_free> fetch(Hash hash) {
  Owned<EVP_MD, EVP_MD_free> method(EVP_MD_fetch(library(), name_of(hash), nullptr));
  require_openssl(method != nullptr);
  return method;
}

bool has_extended_usage(X509& certificate, std::uint32_t usage) {
  return (X509_get_extension_flags(&certificate) & EXFLAG_XKUSAGE) != 0 &&
         (X509_get_extended_key_usage(&certificate) & usage) != 0;
}

Bytes digest_by(int hash, ByteView data) {
  Bytes digest(EVP_MAX_MD_SIZE);
  std::size_t size = 0;
  EVP_Q_digest(library(), OBJ_nid2sn(hash), nullptr, data.data(), data.size(), digest.data(),
               &size);
  digest.resize(size);
  return digest;
}

ByteView Issuer::key_bits() const {
  const unsigned char* data = nullptr;
  int size = 0;
  X509_PUBKEY_get0_param(nullptr, &data, &size, nullptr, key);
  return {data, static_cast<std::size_t>(size)};
}

}  // namespace belpic::crypto

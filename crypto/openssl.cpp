#include "crypto/openssl.hpp"

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::crypto {

OSSL_LIB_CTX* library() {
  // Never freed: at exit, OpenSSL may already have cleaned up under it.
  static OSSL_LIB_CTX* const context = OSSL_LIB_CTX_new();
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

}  // namespace belpic::crypto

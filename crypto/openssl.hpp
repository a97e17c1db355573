#pragma once

#include <chrono>

#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/x509.h>

#include "base/scope.hpp"
#include "belpic/bytes.hpp"
#include "crypto/digest.hpp"

// For the layers that call OpenSSL themselves. The others see none of its types.
namespace belpic::crypto {

/// Our own library context, so that the host's providers and configuration do not reach us.
[[nodiscard]] OSSL_LIB_CTX* library();

/// Leaves the calling thread's error queue as it was found.
class ErrorMark : Pinned {
 public:
  ErrorMark() { ERR_set_mark(); }
  ~ErrorMark() { ERR_pop_to_mark(); }
};

/// For calls that fail only when memory or an algorithm is missing.
void require_openssl(bool succeeded);

[[nodiscard]] Owned<EVP_MD, EVP_MD_free> fetch(Hash hash);

using X509Object = Owned<X509, X509_free>;

// Both throw `bad_input`.
[[nodiscard]] X509Object decode(ByteView der);
[[nodiscard]] std::chrono::sys_seconds to_time(const ASN1_TIME* time);

/// In UTF-8. Empty if the name has no such part.
[[nodiscard]] std::string attribute_of(const X509_NAME* name, int nid);

/// The DER form of an object, by its `i2d_` function.
template <class T>
Bytes encode(int (*i2d)(const T*, unsigned char**), const T* object) {
  const int size = i2d(object, nullptr);
  require_openssl(size > 0);
  Bytes der(static_cast<std::size_t>(size));
  unsigned char* end = der.data();
  i2d(object, &end);
  return der;
}

}  // namespace belpic::crypto

#pragma once

#include <chrono>
#include <functional>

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

/// From a SubjectPublicKeyInfo. Null if it is damaged.
[[nodiscard]] Owned<X509_PUBKEY, X509_PUBKEY_free> decode_key(ByteView info);

/// In UTF-8. Empty if the name has no such part.
[[nodiscard]] std::string attribute_of(const X509_NAME* name, int nid);

/// Its common name, or else its organisation.
[[nodiscard]] inline std::string short_name(const X509_NAME* name) {
  const std::string common = attribute_of(name, NID_commonName);
  return common.empty() ? attribute_of(name, NID_organizationName) : common;
}

[[nodiscard]] inline ByteView bytes_in(const ASN1_STRING* string) {
  return {ASN1_STRING_get0_data(string), static_cast<std::size_t>(ASN1_STRING_length(string))};
}

/// Whether the certificate names that purpose, an `XKU_` constant.
[[nodiscard]] bool has_extended_usage(X509& certificate, std::uint32_t usage);

/// By any hash that has a NID. Empty if OpenSSL lacks it.
[[nodiscard]] Bytes digest_by(int hash, ByteView data);

/// Whoever issues certificates is a name and a key. It owns neither.
struct Issuer {
  const X509_NAME* name = nullptr;
  const X509_PUBKEY* key = nullptr;
  /// The keys that a trusted list let answer for it at that time, though it did not issue them.
  std::function<std::vector<EVP_PKEY*>(std::chrono::sys_seconds)> appointed_responders;

  [[nodiscard]] static Issuer of(const X509& certificate) {
    return {X509_get_subject_name(&certificate), X509_get_X509_PUBKEY(&certificate)};
  }
  [[nodiscard]] ByteView key_bits() const;
};

/// The object at the start of these bytes, by its `d2i_` function. Null if there is none.
template <auto release, class T>
Owned<T, release> decoded(T* (*d2i)(T**, const unsigned char**, long), ByteView der) {
  const unsigned char* cursor = der.data();
  return Owned<T, release>(der.empty() ? nullptr
                                       : d2i(nullptr, &cursor, static_cast<long>(der.size())));
}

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

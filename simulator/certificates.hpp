#pragma once

#include <string>
#include <utility>
#include <vector>

#include <openssl/x509.h>

#include "base/scope.hpp"
#include "simulator/key.hpp"

namespace belpic::simulator {

/// A name and its key.
struct Party {
  std::vector<std::pair<std::string, std::string>> name;
  Key key;
};

enum class Purpose {
  authority,
  authentication,
  signature,
  register_signing,
  ocsp_signing,
  timestamping
};

/// Names and values, as in a configuration file of OpenSSL.
using Extensions = std::vector<std::pair<std::string, std::string>>;

struct Particulars {
  std::string responder;    ///< The address of its OCSP responder, if it names one.
  bool is_expired = false;  ///< Since half a year.
  Extensions extensions;
};

/// DER, valid from a year ago to nine years on. A comment fills it up to `size` bytes, because what
/// a real certificate costs to read is its size.
[[nodiscard]] Bytes make_certificate(const Party& subject, const Party& issuer, Purpose purpose,
                                     std::size_t size, const Particulars& particulars = {});

[[nodiscard]] std::string to_pem(ByteView certificate);
[[nodiscard]] Owned<X509, X509_free> decoded(ByteView certificate);
void add_name(X509_NAME* name, const Party& party);

/// The DER form of an object, by its `i2d_` function.
template <class T>
Bytes encoded(int (*i2d)(const T*, unsigned char**), const T* object) {
  Bytes der(static_cast<std::size_t>(std::max(i2d(object, nullptr), 0)));
  unsigned char* end = der.data();
  ensure(i2d(object, &end) > 0);
  return der;
}

}  // namespace belpic::simulator

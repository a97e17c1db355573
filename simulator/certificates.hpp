#pragma once

#include <chrono>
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
  std::chrono::days age{365};  ///< Of its start.
  int years_left = 9;
};

/// The extension with the EU's statements, by their numbers after 0.4.0.1862.1: `1` is compliance,
/// `4` a certified device, `6.1` the type signature, `6.2` seal, `6.3` web, and `7` foreign law.
[[nodiscard]] Extensions::value_type qualified_statements(const std::vector<std::string>& numbers);

/// DER. A comment fills it up to `size` bytes, because what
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

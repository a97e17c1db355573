#pragma once

#include <chrono>
#include <functional>
#include <string>

#include <openssl/http.h>

#include "belpic/bytes.hpp"
#include "online/address.hpp"

namespace belpic::online {

inline constexpr std::chrono::seconds patience{10};
inline constexpr std::size_t max_answer_size = 65536;

struct Endpoint {
  bool is_secure;
  std::string host;
  std::string port;
  std::string path;
  std::string login;  ///< `user:password`, if it has one.
};

struct Post {
  std::string address;
  std::string content_type;
  Bytes body;
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::now() + patience;
  /// Puts TLS on a connection; its argument is the `Endpoint`. Without it, https is refused.
  OSSL_HTTP_bio_cb_t secure = nullptr;
};

/// The answer, which must be DER. It honours the proxy variables and follows no redirect. Throws
/// `system`, with the reason.
[[nodiscard]] Bytes send(Post post);

}  // namespace belpic::online

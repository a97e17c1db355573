#pragma once

#include <chrono>
#include <functional>

#include "base/message.hpp"
#include "belpic/bytes.hpp"
#include "online/address.hpp"

namespace belpic::online {

struct Request {
  std::string address;
  std::string content_type;  ///< With one it is a POST.
  Bytes body;
  std::chrono::seconds patience{10};
  std::size_t max_size = 65536;
  /// Asked about once a second. True ends the request.
  std::function<bool()> is_cancelled;
};

/// The server was asked too often.
class TooManyRequests : public Failure {
 public:
  explicit TooManyRequests(const Message& message) : Failure(ErrorCode::system, message) {}
};

/// The body of the answer. It honours the proxy variables, and follows up to five redirects unless
/// the address has a login. Throws `system`, with the reason.
[[nodiscard]] Bytes send(const Request& request);

}  // namespace belpic::online

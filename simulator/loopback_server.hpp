#pragma once

#include <functional>
#include <thread>

#include "base/loopback.hpp"
#include "base/scope.hpp"

namespace belpic::simulator {

/// Just enough HTTP to play a responder, one request at a time, and as badly as a test wants.
class LoopbackServer : Pinned {
 public:
  /// Gets the request's head and body, and gives all that is sent back.
  using Handler = std::function<std::string(std::string_view head, ByteView body)>;

  explicit LoopbackServer(Handler handler);
  ~LoopbackServer();

  /// With no slash at its end.
  [[nodiscard]] std::string address() const {
    return "http://127.0.0.1:" + std::to_string(listener_.port);
  }

 private:
  void serve(const Descriptor& client) const;

  Handler handler_;
  LoopbackListener listener_ = listen_on_loopback(0);
  std::thread thread_;
};

[[nodiscard]] std::string http_ok(std::string_view content_type, std::string_view body);

}  // namespace belpic::simulator

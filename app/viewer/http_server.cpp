#include "viewer/http_server.hpp"

#include <future>

#include "viewer/access.hpp"
#include "viewer/tasks.hpp"

// cpp-httplib speaks the protocol. The connections are ours, because its own loop can neither ask
// whose they are nor, in the versions that Debian has, limit a request's size or duration.
namespace belpic::viewer {
namespace {

constexpr std::size_t max_connections = 32;
constexpr std::size_t max_request_size = 16384;
constexpr std::chrono::seconds max_idle_time{5};

// Which of these are virtual differs between its versions.
// NOLINTBEGIN(modernize-use-override,readability-convert-member-functions-to-static)
class LimitedStream : public httplib::Stream {
 public:
  explicit LimitedStream(const Descriptor& connection) : connection_(connection) {
    const timeval patience{max_idle_time.count(), 0};
    setsockopt(connection.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
  }

  bool is_readable() const { return true; }
  bool is_writable() const { return true; }
  bool wait_readable() const { return true; }
  bool wait_writable() const { return true; }
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
  socket_t socket() const { return connection_.get(); }
  time_t duration() const { return 0; }

  ssize_t read(char* buffer, size_t size) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
    if (room_ == 0 || left.count() <= 0 || !has_input(connection_.get(), left)) {
      return -1;
    }
    const ssize_t count = recv(connection_.get(), buffer, std::min(size, room_), 0);
    room_ -= static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    return count;
  }

  ssize_t write(const char* bytes, size_t size) {
    return send(connection_.get(), bytes, size, MSG_NOSIGNAL);
  }

 private:
  const Descriptor& connection_;
  std::size_t room_ = max_request_size;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + max_idle_time;
};
// NOLINTEND(modernize-use-override,readability-convert-member-functions-to-static)

class Protocol : public httplib::Server {
 public:
  /// It stops a stream when it has no listener of its own.
  explicit Protocol(const Descriptor& listener) { svr_sock_ = listener.get(); }

  void serve(const Descriptor& connection) {
    LimitedStream stream(connection);
    process(stream, &Protocol::process_request);
  }

 private:
  /// Later versions take the connection's addresses too, and the latest a flag for WebSocket.
  template <class... Parameters>
  void process(httplib::Stream& stream, bool (httplib::Server::*request)(Parameters...)) {
    bool is_closed = false;
    const std::function<void(httplib::Request&)> plain = [](httplib::Request& parsed) {
      parsed.ranges.clear();
      parsed.headers.erase("Accept-Encoding");
    };
    if constexpr (sizeof...(Parameters) == 4) {
      (this->*request)(stream, true, is_closed, plain);
    } else if constexpr (sizeof...(Parameters) == 8) {
      (this->*request)(stream, "", 0, "", 0, true, is_closed, plain);
    } else {
      (this->*request)(stream, "", 0, "", 0, true, is_closed, plain, nullptr);
    }
  }
};

}  // namespace

void serve_http(const LoopbackListener& listener, const httplib::Headers& headers_for_all,
                const std::function<void(const httplib::Request&, httplib::Response&)>& handle,
                const std::function<bool()>& is_done) {
  Protocol protocol(listener.socket);
  protocol.set_default_headers(headers_for_all);
  protocol.set_pre_routing_handler(
      [&handle](const httplib::Request& request, httplib::Response& response) {
        handle(request, response);
        return httplib::Server::HandlerResponse::Handled;
      });
  Tasks connections;
  while (!is_done()) {
    if (!has_input(listener.socket.get(), std::chrono::milliseconds(250))) {
      continue;
    }
    Descriptor connection(accept4(listener.socket.get(), nullptr, nullptr, SOCK_CLOEXEC));
    forget_finished(connections);
    if (connection && connections.size() < max_connections && is_own_user(connection)) {
      connections.push_back(std::async(
          std::launch::async, [&protocol](Descriptor own) { protocol.serve(own); },
          std::move(connection)));
    }
  }
}

}  // namespace belpic::viewer

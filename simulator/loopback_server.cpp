#include "simulator/loopback_server.hpp"

#include <sys/socket.h>

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/text.hpp"

namespace belpic::simulator {

LoopbackServer::LoopbackServer(Handler handler)
    : handler_(std::move(handler)), thread_([this] {
        while (const Descriptor client{
            accept4(listener_.socket.get(), nullptr, nullptr, SOCK_CLOEXEC)}) {
          try {
            serve(client);
          } catch (const std::exception& error) {
            log({"simulated server: ", error.what()});
          }
        }
      }) {}

LoopbackServer::~LoopbackServer() {
  shutdown(listener_.socket.get(), SHUT_RDWR);
  thread_.join();
}

void LoopbackServer::serve(const Descriptor& client) const {
  constexpr std::size_t largest_request = 65536;
  constexpr std::string_view length_field = "CONTENT-LENGTH:";
  std::string request;
  while (request.size() < largest_request && has_input(client.get(), std::chrono::seconds(2))) {
    const Bytes more = read_some(client.get(), "a request");
    request += text_of(more);
    const std::size_t end = request.find("\r\n\r\n");
    const std::string head = request.substr(0, end);
    const std::size_t field = ascii_upper(head).find(length_field);
    const std::size_t length =
        field == std::string::npos ? 0 : std::stoul(head.substr(field + length_field.size()));
    if (end != std::string::npos && request.size() - end - 4 >= length) {
      const std::string answer = handler_(head, view_of(request).subspan(end + 4));
      send(client.get(), answer.data(), answer.size(), MSG_NOSIGNAL);
      return;
    }
    if (more.empty()) {
      return;
    }
  }
}

std::string http_ok(std::string_view content_type, std::string_view body) {
  return "HTTP/1.0 200 OK\r\nContent-Type: " + std::string(content_type) +
         "\r\nContent-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

}  // namespace belpic::simulator

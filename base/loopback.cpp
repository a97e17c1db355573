#include "base/loopback.hpp"

#include <netinet/in.h>
#include <sys/socket.h>

namespace belpic {

LoopbackListener listen_on_loopback(std::uint16_t port) {
  Descriptor listener(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* const generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  const int yes = 1;
  if (setsockopt(listener.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
      bind(listener.get(), generic, size) != 0 || listen(listener.get(), SOMAXCONN) != 0 ||
      getsockname(listener.get(), generic, &size) != 0) {
    throw_system_error("cannot listen on port {}: {}", {std::to_string(port)});
  }
  return {std::move(listener), ntohs(address.sin_port)};
}

}  // namespace belpic

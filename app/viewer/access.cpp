#include "viewer/access.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>
#include <netinet/in.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"
#include "online/address.hpp"

namespace belpic::viewer {
namespace {

/// As /proc/net/tcp writes an end of a connection.
std::string end_of(const Descriptor& connection, decltype(&getpeername) ask) {
  sockaddr_in address{};
  socklen_t size = sizeof address;
  ask(connection.get(), reinterpret_cast<sockaddr*>(&address), &size);
  return fmt::format("{:08X}:{:04X}", address.sin_addr.s_addr, ntohs(address.sin_port));
}

}  // namespace

bool is_own_user(const Descriptor& connection) {
  const std::string theirs = end_of(connection, getpeername);
  const std::string ours = end_of(connection, getsockname);
  // A client may reach us from an IPv6 socket, by a mapped address.
  const std::string mapped = fmt::format("{:016X}{:08X}", 0, htonl(0xFFFF));
  for (const auto& [table, prefix] :
       {std::pair("/proc/net/tcp", std::string()), std::pair("/proc/net/tcp6", mapped)}) {
    std::ifstream sockets(table);
    for (std::string line; std::getline(sockets, line);) {
      const auto columns = split(line, " ");
      // One that was closed has no inode, and counts as root's.
      if (columns.size() > 9 && columns[1] == prefix + theirs && columns[2] == prefix + ours &&
          columns[9] != "0") {
        return columns[7] == std::to_string(geteuid());
      }
    }
  }
  return false;
}

Access::Access(std::uint16_t port, const std::vector<std::string>& origins)
    : host_(port == 80 ? "127.0.0.1" : "127.0.0.1:" + std::to_string(port)),
      secret_(to_hex(crypto::random_bytes(16))) {
  std::ranges::transform(origins, std::inserter(origins_, origins_.end()), online::exact_origin);
}

// By their hashes, so that the time it takes tells nothing.
bool Access::has_secret(const std::string& authorization) const {
  return crypto::digest(crypto::Hash::sha256, view_of(authorization)) ==
         crypto::digest(crypto::Hash::sha256, view_of("Bearer " + secret_));
}

}  // namespace belpic::viewer

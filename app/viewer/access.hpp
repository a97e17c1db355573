#pragma once

#include <set>
#include <string>
#include <vector>

#include "base/file.hpp"

namespace belpic::viewer {

/// Whether the other end of a connection on loopback is a socket of this user.
[[nodiscard]] bool is_own_user(const Descriptor& connection);

/// Who may see the card: the page that has the secret, and the origins that were named.
class Access {
 public:
  /// Throws `bad_input` for what is not one exact origin.
  Access(std::uint16_t port, const std::vector<std::string>& origins);

  /// The secret is in its fragment, which a browser never sends.
  [[nodiscard]] std::string address() const { return "http://" + host_ + "/#" + secret_; }

  /// Any other name that leads here is a site's attempt to pass for our own origin.
  [[nodiscard]] bool is_our_host(const std::string& host) const { return host == host_; }
  [[nodiscard]] bool has_secret(const std::string& authorization) const;
  [[nodiscard]] bool allows(const std::string& origin) const { return origins_.contains(origin); }

 private:
  std::string host_;
  std::string secret_;
  std::set<std::string> origins_;
};

}  // namespace belpic::viewer

#pragma once

#include <map>

#include "verifying/signed_data.hpp"

namespace belpic::verifying {

/// From a signer up to a trusted root. Empty if there is no such path.
using Chain = std::vector<SharedCertificate>;

/// The Belgian roots and those that the user names. A file's own root proves nothing.
class Trust {
 public:
  explicit Trust(const std::vector<Bytes>& extra_roots);

  /// Dates are not looked at here.
  [[nodiscard]] Chain chain_of(const SharedCertificate& signer,
                               const std::vector<SharedCertificate>& others);

 private:
  void add_belgian_roots_for(const X509& certificate);

  Owned<X509_STORE, X509_STORE_free> roots_{X509_STORE_new()};
  std::vector<bool> is_added_;
  std::map<Bytes, Chain> known_;  ///< One person often signs many times.
};

[[nodiscard]] Finding issuer_of_signer(X509& signer, const Chain& chain);
[[nodiscard]] Finding issuer_of_service(X509& service, const Chain& chain);

/// At a proven time, or else now.
[[nodiscard]] Finding validity_of(const Chain& chain, std::optional<Time> proven, Time now);

}  // namespace belpic::verifying

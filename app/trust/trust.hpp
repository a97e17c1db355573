#pragma once

#include "crypto/pool.hpp"

// Who vouches for a certificate. Dates and revocation are not looked at here.
namespace belpic::trust {

/// From a certificate up to a root, which is trusted for its name and key whatever its dates.
struct Path {
  std::vector<crypto::SharedCertificate> certificates;  ///< Without the root.
  /// Empty if the user trusts the one certificate itself.
  std::optional<crypto::Issuer> root;

  [[nodiscard]] std::optional<crypto::Issuer> issuer_of(std::size_t index) const;
};

/// The Belgian roots and those that the user names. A file's own root proves nothing.
class Trust : Pinned {
 public:
  explicit Trust(const std::vector<Bytes>& extra_roots);

  /// There are several where an authority was certified more than once. They live as long as this.
  [[nodiscard]] std::vector<Path> paths_of(const crypto::SharedCertificate& certificate,
                                           const crypto::CertificatePool& others) const;

 private:
  struct Root {
    Owned<X509_NAME, X509_NAME_free> name;
    crypto::SharedCertificate certificate;  ///< Its constraints hold, if there is one.
    std::string_view key_in_hex;
    mutable Owned<X509_PUBKEY, X509_PUBKEY_free> key;

    [[nodiscard]] std::optional<crypto::Issuer> as_issuer() const;
  };

  [[nodiscard]] std::optional<crypto::Issuer> root_above(
      const std::vector<crypto::SharedCertificate>& chain) const;

  std::vector<Root> roots_;
};

}  // namespace belpic::trust

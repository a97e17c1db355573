#pragma once

#include <deque>

#include "crypto/pool.hpp"
#include "trust/lists.hpp"

// Who vouches for a certificate. Dates and revocation are not looked at here.
namespace belpic::trust {

/// From a certificate up to an anchor.
struct Path {
  std::vector<crypto::SharedCertificate> certificates;  ///< Without the anchor's.
  /// Empty if the one certificate is the anchor itself.
  std::optional<crypto::Issuer> root;
  const Anchor* anchor = nullptr;

  [[nodiscard]] std::optional<crypto::Issuer> issuer_of(std::size_t index) const;
};

/// Belgium's roots, those that the user names, and what is stored. A file's own root proves
/// nothing.
class Trust : Pinned {
 public:
  explicit Trust(const std::vector<Bytes>& extra_roots, const std::vector<Folder>& folders = {});

  /// There are several where an authority was certified or listed more than once. The better come
  /// first. They live as long as this.
  [[nodiscard]] std::vector<Path> paths_of(const crypto::SharedCertificate& certificate,
                                           const crypto::CertificatePool& others) const;

  /// Empty if there are no lists.
  [[nodiscard]] const std::optional<StoreSummary>& lists() const { return lists_.summary(); }
  /// With stored files that could not be used.
  [[nodiscard]] const std::vector<Message>& problems() const { return problems_; }

 private:
  using Chain = std::vector<crypto::SharedCertificate>;

  /// An anchor, decoded as far as it has been needed.
  struct Known {
    Anchor anchor;
    Owned<X509_NAME, X509_NAME_free> name;
    crypto::SharedCertificate certificate;
    Owned<X509_PUBKEY, X509_PUBKEY_free> key;

    [[nodiscard]] std::optional<crypto::Issuer> as_issuer();
  };

  void add(Anchor anchor) const;
  [[nodiscard]] std::vector<Known*> named(const X509_NAME* name) const;
  /// True if one of them is not from a list, so that nothing above it matters.
  bool add_paths_ending(const Chain& chain, std::vector<Path>& paths) const;
  void add_paths_to_itself(const crypto::SharedCertificate& certificate,
                           std::vector<Path>& paths) const;
  [[nodiscard]] std::vector<EVP_PKEY*> responders_of(const Anchor& issuer, Time time) const;

  std::vector<Message> problems_;
  Lists lists_;
  mutable std::deque<Known> known_;
  mutable std::vector<Owned<X509_NAME, X509_NAME_free>> looked_up_;
  mutable crypto::CertificatePool certificates_;
};

}  // namespace belpic::trust

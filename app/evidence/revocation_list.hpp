#pragma once

#include <map>

#include <openssl/x509v3.h>

#include "crypto/pool.hpp"
#include "crypto/standing.hpp"
#include "evidence/ber.hpp"

namespace belpic::evidence {

/// A CRL, as views of its bytes. OpenSSL would decode every entry, which takes ten times its size.
class RevocationList {
 public:
  /// Throws `Malformed`.
  explicit RevocationList(ByteView der);

  /// Empty unless that issuer signed it, and it lists the certificate or would have. Throws
  /// `Malformed`.
  [[nodiscard]] std::optional<crypto::Standing> standing_of(const crypto::LazyCertificate& subject,
                                                            const crypto::Issuer& issuer) const;

  /// Until when its issuer lets it stand. With no word on that, a day.
  [[nodiscard]] std::chrono::sys_seconds next_update() const { return next_update_; }

 private:
  struct Entry {
    ByteView serial_number;
    ByteView whole;
  };

  void read_extensions(ByteView der);
  [[nodiscard]] bool is_signed_by(const crypto::Issuer& issuer) const;
  [[nodiscard]] bool has_in_scope(X509& subject) const;

  ByteView signed_part_;
  ByteView algorithm_;
  ByteView signature_;
  Owned<X509_NAME, X509_NAME_free> issuer_;
  std::chrono::sys_seconds made_;
  std::chrono::sys_seconds next_update_;
  std::vector<Entry> entries_;
  Owned<ISSUING_DIST_POINT, ISSUING_DIST_POINT_free> scope_;
  std::optional<std::chrono::sys_seconds> remembers_since_;
  /// It lists only what changed, or has a critical extension that we do not know.
  bool is_partial_ = false;
  mutable std::map<std::string, bool> is_signed_by_key_;
};

}  // namespace belpic::evidence

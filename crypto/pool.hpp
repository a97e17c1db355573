#pragma once

#include <map>
#include <optional>

#include "crypto/openssl.hpp"

namespace belpic::crypto {

/// A certificate of which only the names are read until more is asked for. Decoding its key is
/// slow, and files hold many that play no part.
class LazyCertificate : Pinned {
 public:
  /// Null if the bytes are no certificate.
  [[nodiscard]] static std::shared_ptr<const LazyCertificate> parse(ByteView der);

  [[nodiscard]] const Bytes& der() const { return der_; }
  /// Without leading zeros.
  [[nodiscard]] const Bytes& serial_number() const { return serial_number_; }
  [[nodiscard]] const X509_NAME* subject() const { return subject_.get(); }
  [[nodiscard]] const X509_NAME* issuer() const { return issuer_.get(); }

  /// Null if the rest of it is malformed.
  [[nodiscard]] X509* decoded() const;
  /// Each answer is worked out once.
  [[nodiscard]] bool is_signed_by(const Issuer& issuer) const;

 private:
  Bytes der_;
  Bytes serial_number_;
  Owned<X509_NAME, X509_NAME_free> subject_;
  Owned<X509_NAME, X509_NAME_free> issuer_;
  mutable std::optional<X509Object> decoded_;
  mutable std::map<std::string, bool> is_signed_by_key_;
};

using SharedCertificate = std::shared_ptr<const LazyCertificate>;

/// Each once, in the order in which they first came.
class CertificatePool {
 public:
  /// Null if the bytes are no certificate.
  SharedCertificate add(ByteView der);
  [[nodiscard]] const std::vector<SharedCertificate>& all() const { return all_; }

 private:
  std::vector<SharedCertificate> all_;
  std::map<std::string_view, SharedCertificate> known_;
};

/// Of the contents of an INTEGER, which issuers pad in different ways.
[[nodiscard]] ByteView without_leading_zeros(ByteView number);

}  // namespace belpic::crypto

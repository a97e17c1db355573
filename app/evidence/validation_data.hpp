#pragma once

#include <set>

#include "crypto/pool.hpp"
#include "crypto/standing.hpp"

namespace belpic::evidence {

struct SignedData;
struct SignerInfo;

/// The certificates, OCSP answers and CRLs of one file, wherever they lie in it. Each is read once,
/// however many signatures bring it or need it.
class ValidationData {
 public:
  struct Statements {
    std::vector<crypto::Standing> standings;
    /// Something that may be about the certificate could not be read.
    bool is_incomplete = false;
  };

  ValidationData();
  ValidationData(ValidationData&& other) noexcept;
  ValidationData& operator=(ValidationData&& other) noexcept;
  ~ValidationData();

  // All throw `PastLimit`.
  void add_certificate(ByteView der);
  /// An OCSP answer or a CRL.
  void add_revocation_data(Bytes der);
  void add_from(const SignedData& data);
  void add_from(const SignerInfo& signer);
  void note_unreadable_item() { has_unreadable_item_ = true; }

  [[nodiscard]] const crypto::CertificatePool& certificates() const { return certificates_; }

  /// All that this issuer has signed about the certificate.
  [[nodiscard]] Statements about(const crypto::LazyCertificate& subject,
                                 const crypto::Issuer& issuer) const;

 private:
  struct Item;

  void require_room() const;

  crypto::CertificatePool certificates_;
  mutable crypto::CertificatePool responders_;
  std::vector<std::unique_ptr<Item>> items_;
  std::set<std::string_view> known_;
  bool has_unreadable_item_ = false;
};

}  // namespace belpic::evidence

#pragma once

#include <openssl/ocsp.h>

#include "crypto/pool.hpp"
#include "crypto/standing.hpp"

namespace belpic::online {

/// A responder's answer, of any age. Nothing in it is to be believed before `is_signed_for`.
class OcspAnswer {
 public:
  struct Statement {
    std::optional<crypto::Standing> standing;  ///< Empty if it does not know the certificate.
    std::chrono::sys_seconds made;
    std::optional<std::chrono::sys_seconds> until;
  };

  /// A whole response or its basic part. Empty for a refusal, and for anything else. Answers that
  /// share `responders` check each of those once.
  [[nodiscard]] static std::optional<OcspAnswer> parse(ByteView der,
                                                       crypto::CertificatePool& responders);

  /// Throws `bad_input` for a malformed date.
  [[nodiscard]] std::vector<Statement> about(const X509& subject,
                                             const crypto::Issuer& issuer) const;

  /// RFC 6960: by the issuer itself, or by a responder that it has issued for the purpose or that
  /// is listed with it. `others` are tried if the answer's own certificates will not do.
  [[nodiscard]] bool is_signed_for(const crypto::Issuer& issuer,
                                   const crypto::CertificatePool& others = {}) const;

  [[nodiscard]] OCSP_BASICRESP& basic() const { return *basic_; }

 private:
  [[nodiscard]] bool is_signed_by(EVP_PKEY* key) const;
  [[nodiscard]] bool is_signed_by_responder(const crypto::LazyCertificate& responder,
                                            const crypto::Issuer& issuer) const;

  std::shared_ptr<OCSP_BASICRESP> basic_;  ///< Without its certificates.
  std::vector<crypto::SharedCertificate> certificates_;
};

}  // namespace belpic::online

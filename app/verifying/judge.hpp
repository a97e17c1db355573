#pragma once

#include "verifying/revocation.hpp"
#include "verifying/signed_data.hpp"
#include "verifying/trust.hpp"

namespace belpic::verifying {

/// One with that finding, and all its other checks skipped.
[[nodiscard]] Signature unchecked(Finding integrity);

/// Judges one file's signatures, whatever its format. Dates come last, since a later timestamp can
/// prove an earlier time. What `add` returns is for the caller to complete, before the next.
class Judge {
 public:
  explicit Judge(const Options& options)
      : trust_(options.extra_roots), revocation_(options.online) {}

  void add_validation_data(const std::vector<Bytes>& certificates, std::vector<Bytes> evidence);
  [[nodiscard]] const std::vector<SharedCertificate>& certificates() const { return certificates_; }

  Signature& add(Signature signature);
  Signature& add(const SignedData& data, const SignerInfo& signer, const DigestOfContent& digest);
  Signature& add(const TimestampToken& token, const DigestOfContent& digest);

  [[nodiscard]] Verdict verdict();

 private:
  struct Case {
    Signature signature;
    SharedCertificate certificate;
    Chain chain;
  };

  Chain chain_in(const SignedData& data, const SharedCertificate& certificate);
  Case& add_case(const SignedData& data, const SignerInfo& signer,
                 const std::function<Finding()>& integrity,
                 Finding (*judge_issuer)(X509&, const Chain&));
  /// Of a token that is intact.
  std::optional<SigningTime> proof_by(const TimestampToken& token);

  Trust trust_;
  Revocation revocation_;
  std::vector<SharedCertificate> certificates_;
  std::vector<Case> cases_;
  Time now_ = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
};

}  // namespace belpic::verifying

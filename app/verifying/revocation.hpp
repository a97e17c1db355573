#pragma once

#include "online/ocsp.hpp"
#include "verifying/trust.hpp"

namespace belpic::verifying {

/// Whether certificates were revoked, by what one file holds and by what their issuers say now.
class Revocation {
 public:
  explicit Revocation(bool online) : online_(online) {}

  /// An OCSP answer or a CRL, or an attribute that holds several.
  void add_evidence(Bytes der);
  void add_attribute(ByteView der);

  /// The addresses come from the certificates, so the chain must end at a trusted root.
  [[nodiscard]] Finding check(const Chain& chain, const std::optional<SigningTime>& time);

 private:
  struct Answers {
    std::vector<crypto::Standing> standings;
    std::optional<Message> failure;
  };

  const Answers& answers_on(X509& subject, X509& issuer);

  bool online_;
  std::vector<Bytes> evidence_;
  std::map<Bytes, Answers> known_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
};

}  // namespace belpic::verifying

#pragma once

#include "online/http.hpp"
#include "verifying/judge.hpp"

// Asking issuers whether a certificate was revoked: their OCSP responders, and if none gives a
// sound answer, their CRLs.
namespace belpic::inquiry {

class Inquiry {
 public:
  /// With `after`, a word of that time or earlier is asked for again, for a few seconds at most.
  [[nodiscard]] verifying::Reply about(const crypto::LazyCertificate& subject,
                                       const crypto::Issuer& issuer,
                                       std::optional<verifying::Time> after = {});

 private:
  /// An address that failed is not waited for twice.
  Bytes send(const online::Request& request);
  void ask_responders(const crypto::LazyCertificate& subject, const crypto::Issuer& issuer,
                      std::optional<verifying::Time> after, verifying::Reply& reply);
  void ask_for_list(const std::string& address, const crypto::LazyCertificate& subject,
                    const crypto::Issuer& issuer, std::optional<verifying::Time> after,
                    verifying::Reply& reply);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::map<std::string, Failure> failures_;
};

/// About each certificate that a trusted issuer vouches for.
[[nodiscard]] verifying::Replies ask_issuers(const evidence::Evidence& evidence,
                                             const trust::Trust& trust);

}  // namespace belpic::inquiry

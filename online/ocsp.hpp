#pragma once

#include <optional>

#include "crypto/openssl.hpp"
#include "crypto/standing.hpp"

namespace belpic::online {

/// One question to a responder, and the judging of its answer. It does no sending, and must not
/// outlive what it is about.
class OcspQuestion {
 public:
  OcspQuestion(X509& subject, const crypto::Issuer& issuer, ByteView nonce);

  /// Of the certificate's responder. Empty if it names none.
  [[nodiscard]] std::string address() const;
  [[nodiscard]] const Bytes& request() const { return request_; }

  /// Throws `bad_input` for an answer that is unsound, stale, or says nothing of the certificate.
  /// A revocation is for good, so it never goes stale.
  [[nodiscard]] crypto::Standing judge(ByteView answer, std::chrono::sys_seconds now) const;

 private:
  X509& subject_;
  crypto::Issuer issuer_;
  Bytes request_;
};

/// Asks the certificate's responder. Empty if it names none. Throws `system` or `bad_input`.
[[nodiscard]] std::optional<crypto::Standing> ask_about(
    X509& subject, const crypto::Issuer& issuer, std::chrono::steady_clock::time_point deadline);

}  // namespace belpic::online

#pragma once

#include "crypto/certificate.hpp"

namespace belpic::online {

struct Standing {
  enum class Kind { good, revoked, suspended };

  Kind kind = Kind::good;
  std::chrono::sys_seconds since;
};

/// One question to a responder, and the judging of its answer. It does no sending.
class OcspQuestion {
 public:
  OcspQuestion(const crypto::Certificate& subject, const crypto::Certificate& issuer,
               ByteView nonce);

  /// Of the certificate's responder. Empty if it names none.
  [[nodiscard]] std::string address() const;
  [[nodiscard]] const Bytes& request() const { return request_; }

  /// Throws `bad_input` for an answer that is unsound, stale, or says nothing of the certificate.
  [[nodiscard]] Standing judge(ByteView answer, std::chrono::sys_seconds now) const;

 private:
  const crypto::Certificate& subject_;
  const crypto::Certificate& issuer_;
  Bytes request_;
};

}  // namespace belpic::online

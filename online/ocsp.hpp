#pragma once

#include <optional>

#include "crypto/certificate.hpp"

namespace belpic::online {

struct Standing {
  enum class Kind { good, revoked, suspended };

  Kind kind = Kind::good;
  std::chrono::sys_seconds since;
  std::chrono::sys_seconds as_of;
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

/// Asks the certificate's responder. Empty if it names none. Throws `system` or `bad_input`.
[[nodiscard]] std::optional<Standing> ask_about(const crypto::Certificate& subject,
                                                const crypto::Certificate& issuer,
                                                std::chrono::steady_clock::time_point deadline);

/// What an answer of any age, whole or basic, said then. Empty unless it is sound and about this
/// certificate.
[[nodiscard]] std::optional<Standing> stored_standing(ByteView answer,
                                                      const crypto::Certificate& subject,
                                                      const crypto::Certificate& issuer);

}  // namespace belpic::online

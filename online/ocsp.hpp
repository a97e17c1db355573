#pragma once

#include <optional>

#include "crypto/openssl.hpp"
#include "crypto/standing.hpp"
#include "online/http.hpp"

namespace belpic::online {

/// How old a "good" may be, whatever it claims. Belgium's last a minute, and an old one could be
/// played back.
inline constexpr std::chrono::hours usual_life{24};

/// One question to a responder, and the judging of its answer. It does no sending, and must not
/// outlive what it is about.
class OcspQuestion {
 public:
  OcspQuestion(X509& subject, const crypto::Issuer& issuer, ByteView nonce);

  [[nodiscard]] const Bytes& request() const { return request_; }

  /// Throws `bad_input` for an answer that is unsound, stale, or says nothing of the certificate.
  /// A revocation is for good, so it never goes stale.
  [[nodiscard]] crypto::Standing judge(ByteView answer, std::chrono::sys_seconds now,
                                       std::chrono::hours longest_life = usual_life) const;

 private:
  X509& subject_;
  crypto::Issuer issuer_;
  Bytes request_;
};

using Send = std::function<Bytes(const Request&)>;

/// Asks the certificate's responders until one gives a sound answer. Empty if it names none. Throws
/// the first one's failure, as `system` or `bad_input`.
[[nodiscard]] std::optional<crypto::Standing> ask_about(
    X509& subject, const crypto::Issuer& issuer, std::chrono::hours longest_life = usual_life,
    const Send& send = online::send);

/// The http and https ones among a certificate's addresses: no more than four, each once.
[[nodiscard]] std::vector<std::string> worth_asking(const std::vector<std::string>& addresses);

}  // namespace belpic::online

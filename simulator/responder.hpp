#pragma once

#include <chrono>

#include "simulator/certificates.hpp"

namespace belpic::simulator {

enum class Standing { good, revoked, suspended, unknown };

/// Answers for the certificates of one issuer, as Belgium's responders do. Tests change its
/// members.
struct Responder {
  explicit Responder(const Party& issuer);

  /// The DER of the answer to that of a request.
  [[nodiscard]] Bytes answer(ByteView request) const;
  /// The same for a certificate and its issuer's, as a signer would store it.
  [[nodiscard]] Bytes answer_on(ByteView subject, ByteView issuer) const;

  Party party{{{"CN", "Simulated OCSP Responder"}}, Key::ec(256)};
  Bytes certificate;
  Standing standing = Standing::good;
  std::chrono::seconds withdrawn_for = std::chrono::days(7);
  std::chrono::seconds age{0};
  std::chrono::seconds life{60};
  bool echoes_nonce = true;
};

}  // namespace belpic::simulator

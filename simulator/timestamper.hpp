#pragma once

#include <chrono>

#include "simulator/certificates.hpp"

namespace belpic::simulator {

/// A timestamp service (RFC 3161). Tests change its members.
struct Timestamper {
  explicit Timestamper(const Party& issuer, const Particulars& particulars = {});

  /// The DER of a token on the SHA-256 of the data, with the service's certificate in it.
  [[nodiscard]] Bytes token_for(ByteView data) const;
  /// The DER of the answer to that of a request.
  [[nodiscard]] Bytes answer(ByteView request) const;

  Party party{{{"O", "Simulated Services"}, {"CN", "Simulated Clock"}}, Key::ec(256)};
  Bytes certificate;
  std::chrono::seconds age{0};  ///< Of the time that it states.
};

}  // namespace belpic::simulator

#pragma once

#include "pdf/objects.hpp"
#include "signing/signing.hpp"

namespace belpic::signing {

/// The choices that a field may make for its signature.
struct Terms {
  crypto::Hash hash = crypto::Hash::sha256;
  std::string format = "/ETSI.CAdES.detached";
  bool needs_timestamp = false;
};

/// A field's seed values (/SV) are what its author demands of the signature. Throws `bad_input`,
/// naming a required one that cannot be met.
[[nodiscard]] Terms meet_seed_values(const pdf::PdfObject& seed, const Request& request,
                                     const Signatory& signatory);

/// The reasons from which the signer must choose. Empty if the choice is free.
[[nodiscard]] std::vector<std::string> required_reasons(const pdf::PdfObject& seed);

}  // namespace belpic::signing

#pragma once

#include "evidence/hashing.hpp"
#include "evidence/signed_data.hpp"

namespace belpic::evidence {

/// The hash of an AlgorithmIdentifier. Some producers name a whole signature algorithm there.
[[nodiscard]] int hash_in(const BerValue& algorithm);

struct KeyCheck {
  std::optional<bool> holds;  ///< Empty if we cannot make the check.
  int hash = NID_undef;       ///< The one that it held with, if it took any.
};

/// Whether the key made the signer's signature on this message: by RSA with either padding, ECDSA
/// in either encoding, or EdDSA.
[[nodiscard]] KeyCheck check_signature(EVP_PKEY& key, const SignerInfo& signer,
                                       const Content& message);

}  // namespace belpic::evidence

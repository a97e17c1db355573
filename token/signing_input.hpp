#pragma once

#include <optional>

#include "crypto/digest.hpp"

namespace belpic::token {

enum class Scheme { ecdsa, rsa_pkcs1, rsa_pss };

/// What is to be signed: a digest made with `hash`, or bytes that are signed as they are.
/// PSS uses MGF1 with the same hash, and a salt as long as the digest.
struct SigningInput {
  Scheme scheme = Scheme::ecdsa;
  std::optional<crypto::Hash> hash;
  Bytes data;
};

}  // namespace belpic::token

#pragma once

#include <optional>

#include "belpic/bytes.hpp"
#include "crypto/digest.hpp"

namespace belpic::crypto {

enum class RsaPadding { pkcs1, pss };

/// Checks an RSA or DER ECDSA signature on a digest or, with no hash, on the bytes as they are. A
/// malformed key or signature is simply false. `public_key_info` is a DER SubjectPublicKeyInfo.
[[nodiscard]] bool verify_digest(ByteView public_key_info, std::optional<Hash> hash,
                                 ByteView digest, ByteView signature,
                                 RsaPadding padding = RsaPadding::pkcs1);

/// The DER form of an ECDSA signature that a card gives as r‖s.
[[nodiscard]] Bytes ecdsa_to_der(ByteView r_and_s);

/// Of the two equivalent signatures r‖s and r‖(n − s), the one in which just one half has its top
/// bit set, so that its DER form nearly always has the same size. `curve` is a DER object
/// identifier.
[[nodiscard]] Bytes ecdsa_of_usual_size(ByteView curve, Bytes r_and_s);

}  // namespace belpic::crypto

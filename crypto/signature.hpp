#pragma once

#include "belpic/bytes.hpp"
#include "crypto/digest.hpp"

namespace belpic::crypto {

/// Checks an RSA PKCS#1 v1.5 or DER ECDSA signature on a digest. A malformed key or signature is
/// simply false. `public_key_info` is a DER SubjectPublicKeyInfo.
[[nodiscard]] bool verify_digest(ByteView public_key_info, Hash hash, ByteView digest,
                                 ByteView signature);

/// The DER form of an ECDSA signature that a card gives as r‖s.
[[nodiscard]] Bytes ecdsa_to_der(ByteView r_and_s);

/// Of the two equivalent signatures r‖s and r‖(n − s), the one in which just one half has its top
/// bit set, so that its DER form nearly always has the same size. `curve` is a DER object
/// identifier.
[[nodiscard]] Bytes ecdsa_of_usual_size(ByteView curve, Bytes r_and_s);

}  // namespace belpic::crypto

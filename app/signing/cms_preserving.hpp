#pragma once

#include "signing/validation_material.hpp"

// A signature file, written again with more in its unsigned parts. Throws `bad_input`. For this
// layer's own sources.
namespace belpic::signing {

/// The SHA-256 of each signer's signature value, in the file's own order.
[[nodiscard]] std::vector<Bytes> signature_digests_in(const Descriptor& file);

/// With a token for each signer, in that order.
[[nodiscard]] Bytes with_timestamps(const Descriptor& file, const std::vector<Bytes>& tokens);

/// With what it lacks of the material. OCSP answers go among the CRLs (RFC 5940).
[[nodiscard]] Bytes with_material(const Descriptor& file, const ValidationMaterial& material);

}  // namespace belpic::signing

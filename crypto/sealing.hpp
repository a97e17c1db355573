#pragma once

#include <optional>

#include "belpic/bytes.hpp"

// AES-256-GCM, under the SHA-256 of a fresh salt and a secret. Each key is used once.
namespace belpic::crypto {

/// The salt, the ciphertext and the tag.
[[nodiscard]] Bytes seal(ByteView secret, ByteView plain);

/// Empty if the secret is another, or any byte was changed.
[[nodiscard]] std::optional<Bytes> unseal(ByteView secret, ByteView sealed);

}  // namespace belpic::crypto

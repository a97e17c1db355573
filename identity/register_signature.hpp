#pragma once

#include <optional>
#include <vector>

#include "crypto/certificate.hpp"
#include "crypto/digest.hpp"

namespace belpic::identity {

/// The signature in a signature file, without the zeros that pad it. It is cut by its own length,
/// because it may itself end in a zero. Empty if the file holds anything else.
[[nodiscard]] std::optional<ByteView> unpadded_signature(const crypto::Certificate& signer,
                                                         ByteView file);

/// The hash with which `signer` signed one of the messages. Nothing on the card names it, and the
/// two signatures of one card may differ, so each is tried.
[[nodiscard]] std::optional<crypto::Hash> find_signed(const crypto::Certificate& signer,
                                                      const std::vector<Bytes>& messages,
                                                      ByteView signature_file);

}  // namespace belpic::identity

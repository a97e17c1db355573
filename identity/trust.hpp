#pragma once

#include <optional>

#include "base/message.hpp"
#include "crypto/certificate.hpp"

namespace belpic::identity {

/// Whether these are the very bytes of one of Belgium's root certificates.
[[nodiscard]] bool is_belgian_root(ByteView der);

/// Why a certificate cannot be the National Register's. Empty if it can.
[[nodiscard]] std::optional<Message> objection_to_register(const crypto::Certificate& signer);

}  // namespace belpic::identity

#pragma once

#include "crypto/pool.hpp"

// For this layer's own sources.
namespace belpic::trust {

/// Whether each was allowed to issue the one before it, and none has a critical extension that we
/// do not understand. Their signatures have been checked already.
[[nodiscard]] bool meets_constraints(const std::vector<crypto::SharedCertificate>& chain);

}  // namespace belpic::trust

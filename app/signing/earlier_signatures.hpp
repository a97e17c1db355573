#pragma once

#include "evidence/reading.hpp"
#include "signing/signing.hpp"

namespace belpic::signing {

/// What the signer must hear of the signatures in a PDF that is to get the source's update. Throws
/// `bad_input` if the update would break one.
[[nodiscard]] Notices notices_on_earlier_signatures(const evidence::Source& source);

}  // namespace belpic::signing

#pragma once

#include <functional>
#include <optional>

#include "base/message.hpp"
#include "belpic/card_file.hpp"
#include "crypto/certificate.hpp"

namespace belpic::online {

/// The check called `revocation`. Only trouble in reading the card throws.
[[nodiscard]] Assessment check_revocation(const std::function<std::optional<Bytes>(CardFile)>& file,
                                          const std::vector<crypto::Certificate>& trusted_roots);

}  // namespace belpic::online

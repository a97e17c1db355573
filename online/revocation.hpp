#pragma once

#include <functional>
#include <optional>

#include "base/message.hpp"
#include "belpic/card_file.hpp"
#include "crypto/certificate.hpp"

namespace belpic::online {

inline constexpr const char* is_suspended =
    phrase("the certificate is suspended since {}: the card was reported lost, or never activated");

/// The check called `revocation`. Only trouble in reading the card throws.
[[nodiscard]] Assessment check_revocation(const std::function<std::optional<Bytes>(CardFile)>& file,
                                          const std::vector<crypto::Certificate>& trusted_roots);

}  // namespace belpic::online

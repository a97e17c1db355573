#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/message.hpp"
#include "belpic/card_file.hpp"
#include "belpic/date.hpp"
#include "crypto/certificate.hpp"

namespace belpic::identity {

enum class Chip { absent, without_basic_key, with_basic_key };

/// What the checks may consult. They ask only for what they need.
struct Evidence {
  std::function<std::optional<Bytes>(CardFile)> file;
  Chip chip = Chip::absent;
  /// The chip's r‖s over a 48-byte challenge. Empty if it refuses.
  std::function<std::optional<Bytes>(ByteView)> sign_challenge;
  std::optional<Bytes> challenge;  ///< A server's, in the place of a random one.
  std::vector<crypto::Certificate> trusted_roots;
  Date today;
};

/// photo, identity_signature, address_signature, register_certificate, chip and validity.
/// A damaged file fails a check; only trouble in reading the evidence throws.
[[nodiscard]] std::vector<Assessment> run_checks(const Evidence& evidence);

}  // namespace belpic::identity

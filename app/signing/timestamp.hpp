#pragma once

#include "signing/signing.hpp"

namespace belpic::signing {

inline constexpr std::size_t room_for_timestamp = 16384;

/// An RFC 3161 token on what has that SHA-256. It is checked to answer this very question and to be
/// signed by the certificate in it; whom to trust is for the verifier.
[[nodiscard]] Bytes fetch_timestamp(const Services& services, const Bytes& digest);

}  // namespace belpic::signing

#pragma once

#include <string>

#include "belpic/bytes.hpp"

namespace belpic::signing {

/// An RFC 3161 token over the data. It is checked to answer this very question and to be signed by
/// the certificate in it; whom to trust is for the verifier.
[[nodiscard]] Bytes fetch_timestamp(const std::string& address, ByteView data);

}  // namespace belpic::signing

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "belpic/bytes.hpp"

namespace belpic::crypto {

/// On one line.
[[nodiscard]] std::string to_base64(ByteView bytes);

[[nodiscard]] std::string certificate_to_pem(ByteView der);

/// The DER of every CERTIFICATE block in the text.
[[nodiscard]] std::vector<Bytes> certificates_from_pem(std::string_view text);

}  // namespace belpic::crypto

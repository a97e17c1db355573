#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "belpic/bytes.hpp"

namespace belpic::crypto {

/// On one line.
[[nodiscard]] std::string to_base64(ByteView bytes);

/// Ignores white space. Empty if it is not Base64.
[[nodiscard]] std::optional<Bytes> from_base64(std::string_view text);

[[nodiscard]] std::string certificate_to_pem(ByteView der);

/// Those of a .p7b in DER. None if it is something else.
[[nodiscard]] std::vector<Bytes> certificates_from_pkcs7(ByteView der);

/// The DER of every certificate in the text, from CERTIFICATE, TRUSTED CERTIFICATE and PKCS7
/// blocks.
[[nodiscard]] std::vector<Bytes> certificates_from_pem(std::string_view text);

}  // namespace belpic::crypto

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "belpic/bytes.hpp"

namespace belpic::crypto {

/// On one line.
[[nodiscard]] std::string to_base64(ByteView bytes);

[[nodiscard]] std::string certificate_to_pem(ByteView der);

/// Those of a .p7b in DER. None if it is something else.
[[nodiscard]] std::vector<Bytes> certificates_from_pkcs7(ByteView der);

/// The DER of every certificate in the text, from CERTIFICATE, TRUSTED CERTIFICATE and PKCS7
/// blocks.
[[nodiscard]] std::vector<Bytes> certificates_from_pem(std::string_view text);

}  // namespace belpic::crypto

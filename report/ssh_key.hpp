#pragma once

#include <string>

#include "belpic/bytes.hpp"

namespace belpic::report {

/// The key of a DER certificate, as a line of authorized_keys.
[[nodiscard]] std::string authorized_key(ByteView der);

}  // namespace belpic::report

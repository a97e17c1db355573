#pragma once

#include <string>

#include "belpic/bytes.hpp"

namespace belpic::token {

/// A directory file in hexadecimal, with `xx` for each byte that could tell one card from another.
/// Only structure, flags, paths and the usual labels are shown. For this layer's own sources.
[[nodiscard]] std::string anonymous_hex(ByteView file);

}  // namespace belpic::token

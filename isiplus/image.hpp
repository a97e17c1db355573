#pragma once

#include "belpic/bytes.hpp"

namespace belpic::isiplus {

/// Grey pixels, row by row.
struct Image {
  std::size_t width = 0;
  std::size_t height = 0;
  Bytes pixels;
};

/// A PNG or JPEG. Its size is checked against the limit before any of it is decoded.
[[nodiscard]] Image decode_image(ByteView file);

}  // namespace belpic::isiplus

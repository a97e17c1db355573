#pragma once

#include <string>
#include <vector>

#include "isiplus/image.hpp"

namespace belpic::isiplus {

struct Symbol {
  bool is_matrix = false;  ///< Otherwise a Code 128.
  std::string bytes;
  int degrees = 0;
};

/// The barcodes that zxing finds in the image as it is.
[[nodiscard]] std::vector<Symbol> read_symbols(const Image& image);

}  // namespace belpic::isiplus

#pragma once

#include <array>
#include <string>
#include <vector>

#include "isiplus/filters.hpp"

namespace belpic::isiplus {

struct Symbol {
  std::string bytes;
  std::array<Point, 4> corners;
};

/// zxing finds a Data Matrix only if it covers the middle of the image, and bars only if they stand
/// upright.
[[nodiscard]] std::vector<Symbol> read_matrices(const Image& black_and_white);
[[nodiscard]] std::vector<Symbol> read_bars(const Image& image);

}  // namespace belpic::isiplus

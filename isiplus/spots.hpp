#pragma once

#include <vector>

#include "isiplus/filters.hpp"

namespace belpic::isiplus {

/// A place that looks as if it is inside a barcode.
struct Spot {
  bool is_matrix = false;  ///< Edges in two directions. Otherwise bars.
  Point centre;
  double radians = 0;  ///< Across the bars.
  double strength = 0;
};

/// The strongest of each kind, strongest first. They are for modules of two to five pixels.
[[nodiscard]] std::vector<Spot> find_spots(const Image& image);

}  // namespace belpic::isiplus

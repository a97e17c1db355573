#pragma once

#include <vector>

// For this layer's own sources.
namespace belpic::isolation {

/// Has the nursery start a child that will `serve` these files. False if there is none.
[[nodiscard]] bool order_from_nursery(const std::vector<int>& files);

}  // namespace belpic::isolation

#pragma once

#include "belpic/bytes.hpp"

namespace belpic::simulator {

/// A grey JPEG of a drawn head and shoulders: 150 by 195 pixels and 3064 bytes, as on a card.
[[nodiscard]] Bytes draw_portrait();

}  // namespace belpic::simulator

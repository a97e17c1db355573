#pragma once

#include "isiplus/image.hpp"

namespace belpic::isiplus {

[[nodiscard]] Image halved(const Image& image);

/// By 0 to 90 degrees, on a white canvas that holds all of it.
[[nodiscard]] Image turned(const Image& image, int degrees);

/// Black where a pixel is darker than its surroundings, whatever the light there.
[[nodiscard]] Image black_and_white(const Image& image);

}  // namespace belpic::isiplus

#pragma once

#include <string_view>

#include "isiplus/image.hpp"

namespace belpic::pictures {

/// A phone stores a photo as its sensor saw it, and notes in Exif how it was held.
[[nodiscard]] isiplus::Image upright(const isiplus::Image& image, std::string_view file);

}  // namespace belpic::pictures

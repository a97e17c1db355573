#pragma once

#include "isiplus/image.hpp"

namespace belpic::isiplus {

struct Point {
  double x = 0;
  double y = 0;
};

/// A rectangle on an image, at any angle, and how large its copy is to be.
struct Window {
  Point centre;
  double radians = 0;
  double zoom = 1;
  std::size_t width = 0;  ///< Of the copy.
  std::size_t height = 0;

  /// Where a point of the copy lies on the image.
  [[nodiscard]] Point source_of(Point point) const;
};

[[nodiscard]] Image halved(const Image& image);
[[nodiscard]] Image inverted(Image image);
[[nodiscard]] Image sharpened(const Image& image, std::size_t radius);

/// Outside the image it is `outside`.
[[nodiscard]] Image cut_out(const Image& image, const Window& window, std::uint8_t outside);

/// Each row is the mean of `count` rows.
[[nodiscard]] Image rows_merged(const Image& image, std::size_t count);

/// Paper becomes white, whatever the light on it. Dark marks must be narrower than twice `radius`.
[[nodiscard]] Image evenly_lit(const Image& image, std::size_t radius);

/// Split at the mean grey of the middle, where the symbol is, plus `bias`.
[[nodiscard]] Image black_and_white(Image image, std::size_t radius, int bias);

}  // namespace belpic::isiplus

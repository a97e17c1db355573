#pragma once

#include <array>

#include "pdf/rendering.hpp"

// Telling a drawn page's ink from its paper.
namespace belpic::pdf {

using Colour = std::array<int, 3>;

inline constexpr Colour white{255, 255, 255};
inline constexpr int faintest_ink = 8;  ///< Of 255. JPEG leaves such specks on white paper.

[[nodiscard]] Colour colour_at(const Picture& picture, int index);
[[nodiscard]] int brightness_of(const Colour& colour);
/// In the channel where they differ most.
[[nodiscard]] int distance_between(const Colour& one, const Colour& other);

/// What counts as blank: a colour, and how far a scan's grain strays from it.
struct Paper {
  Colour colour = white;
  int grain = 0;

  [[nodiscard]] int distance_to(const Colour& other) const {
    return distance_between(colour, other);
  }
};

[[nodiscard]] Paper commonest_colour(const Picture& picture);

struct Pixels {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
};

/// All that the area touches.
[[nodiscard]] Pixels pixels_of(const Picture& picture, const Area& area);

}  // namespace belpic::pdf

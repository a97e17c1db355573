#pragma once

namespace belpic::pdf {

/// A part of a page as it is shown, in fractions of its width and height from the top left.
struct Area {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  [[nodiscard]] bool overlaps(const Area& other) const {
    return left <= other.left + other.width && other.left <= left + width &&
           top <= other.top + other.height && other.top <= top + height;
  }
};

struct PagePart {
  int page = 1;  ///< From 1.
  Area area;
};

}  // namespace belpic::pdf

#pragma once

#include "base/file.hpp"

// A handwritten signature, lifted from a photo or scan of it.
namespace belpic::pictures {

inline constexpr std::size_t max_handwriting_file_size = std::size_t{64} << 20U;

/// Only the ink, so that it hides nothing of a page.
struct Handwriting {
  std::size_t width = 0;
  std::size_t height = 0;
  /// A bit a pixel, set for ink. Each row starts a new byte.
  std::string rows;

  /// Black on white. `handwriting_in` gives the same back from it.
  [[nodiscard]] std::string png() const;
};

/// From a PNG or JPEG, in a process of its own. Throws `bad_input`, also if it shows no ink.
[[nodiscard]] Handwriting handwriting_in(const Descriptor& file);

}  // namespace belpic::pictures

#pragma once

#include "pdf/pages.hpp"

// Pages as they are shown, drawn by poppler's pdftoppm. Both throw if that is missing or fails.
namespace belpic::pdf {

struct Picture {
  int width = 0;
  int height = 0;
  std::string pixels;  ///< Red, green and blue, row by row from the top.
};

enum class Layers { all, without_annotations };

[[nodiscard]] Picture render(const Descriptor& file, const Page& page, int longest_side,
                             Layers layers = Layers::all);
[[nodiscard]] std::string render_png(const Descriptor& file, const Page& page, int longest_side);

}  // namespace belpic::pdf

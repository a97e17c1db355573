#pragma once

#include "pdf/pages.hpp"
#include "signing/signing.hpp"

// Where on a page a stamp goes. Only rendering tells what is blank.
namespace belpic::signing {

struct StampPlace {
  enum class Ground { blank, inked, unknown };

  pdf::Area area;
  Ground ground = Ground::unknown;
  bool is_dark = false;
};

/// For a stamp that is so many letters wide and high. With no `centre` it is the blank place
/// nearest the bottom right, or else the one with the least ink.
[[nodiscard]] StampPlace place_stamp(const Descriptor& file, const pdf::Page& page,
                                     std::pair<double, double> size_in_letters,
                                     const std::optional<Spot>& centre);

/// For a box that the document's author chose.
[[nodiscard]] bool is_dark_at(const Descriptor& file, const pdf::Page& page, const pdf::Area& area);

/// In points. It grows with the page, so that it can be read with the whole page on a screen.
[[nodiscard]] double letter_size_on(const pdf::Page& page);

}  // namespace belpic::signing

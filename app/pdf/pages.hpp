#pragma once

#include <functional>
#include <optional>

#include "pdf/area.hpp"
#include "pdf/document.hpp"

namespace belpic::pdf {

/// In a page's own units, with its corners in order.
struct Box {
  double left = 0;
  double bottom = 0;
  double right = 0;
  double top = 0;

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return top - bottom; }
};

/// Empty unless it is a rectangle with an area.
[[nodiscard]] std::optional<Box> box_of(PdfObject rectangle);

struct Page {
  PdfObject object;
  int number = 0;
  Box media;
  std::optional<Box> crop;
  int degrees = 0;  ///< Clockwise: 0, 90, 180 or 270.

  /// The crop box, cut to the media box.
  [[nodiscard]] Box visible() const;
  /// Points in one of its units.
  [[nodiscard]] double unit() const;
  /// As it is shown, in points.
  [[nodiscard]] std::pair<double, double> shown_size() const;

  [[nodiscard]] Box box_at(const Area& area) const;
  [[nodiscard]] Area area_of(const Box& box) const;
  [[nodiscard]] std::vector<PdfObject> annotations() const;
};

/// The first for which `is_wanted` says so. It reads no further.
[[nodiscard]] std::optional<Page> find_page(PdfDocument& document,
                                            const std::function<bool(const Page&)>& is_wanted);

/// Every node of the page tree, in order. Those that only hold others have the number 0.
[[nodiscard]] std::vector<Page> page_tree(PdfDocument& document);

[[nodiscard]] int page_count(PdfDocument& document);

/// The page on which a widget or note stands.
[[nodiscard]] std::optional<Page> page_of(PdfDocument& document, const PdfObject& annotation);

}  // namespace belpic::pdf

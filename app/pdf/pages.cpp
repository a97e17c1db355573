#include "pdf/pages.hpp"

#include <array>
#include <cmath>

#include "pdf/tree.hpp"

namespace belpic::pdf {
namespace {

struct Point {
  double x;
  double y;
};

/// From fractions of the unturned page to fractions of it as shown, both from the top left.
Point turned(Point point, int degrees) {
  for (int turn = 0; turn < degrees; turn += 90) {
    point = {1 - point.y, point.x};
  }
  return point;
}

void walk_pages(PdfDocument& document, const std::function<bool(const Page&)>& is_last) {
  int count = 0;
  walk_tree<Page>({entry_of(document.catalogue(), "/Pages")}, [&](PdfObject node, Page& page) {
    page.media = box_of(node.getKey("/MediaBox")).value_or(page.media);
    if (const auto crop = box_of(node.getKey("/CropBox"))) {
      page.crop = crop;
    }
    page.degrees =
        static_cast<int>((integer_of(node.getKey("/Rotate"), page.degrees) / 90 % 4 + 4) % 4) * 90;
    page.object = node;
    page.number = node.hasKey("/Kids") ? 0 : ++count;
    return is_last(page);
  });
}

}  // namespace

std::optional<Box> box_of(PdfObject rectangle) {
  if (!rectangle.isRectangle()) {
    return std::nullopt;
  }
  const PdfObject::Rectangle corners = rectangle.getArrayAsRectangle();
  const Box box{std::min(corners.llx, corners.urx), std::min(corners.lly, corners.ury),
                std::max(corners.llx, corners.urx), std::max(corners.lly, corners.ury)};
  return box.width() > 0 && box.height() > 0 && std::isfinite(box.width() * box.height())
             ? std::optional(box)
             : std::nullopt;
}

Box Page::visible() const {
  const Box outer = crop.value_or(media);
  const Box both{std::max(outer.left, media.left), std::max(outer.bottom, media.bottom),
                 std::min(outer.right, media.right), std::min(outer.top, media.top)};
  if (both.width() > 0 && both.height() > 0) {
    return both;
  }
  return media.width() > 0 ? media : outer;
}

double Page::unit() const {
  PdfObject stated = entry_of(object, "/UserUnit");
  return stated.isNumber() && stated.getNumericValue() > 0 ? stated.getNumericValue() : 1;
}

std::pair<double, double> Page::shown_size() const {
  const std::pair size(visible().width() * unit(), visible().height() * unit());
  return degrees % 180 == 0 ? size : std::pair(size.second, size.first);
}

Box Page::box_at(const Area& area) const {
  const Box edge = visible();
  const Point one = turned({area.left, area.top}, 360 - degrees);
  const Point other = turned({area.left + area.width, area.top + area.height}, 360 - degrees);
  return {edge.left + std::min(one.x, other.x) * edge.width(),
          edge.top - std::max(one.y, other.y) * edge.height(),
          edge.left + std::max(one.x, other.x) * edge.width(),
          edge.top - std::min(one.y, other.y) * edge.height()};
}

Area Page::area_of(const Box& box) const {
  const Box edge = visible();
  const auto shown = [&](double x, double y) {
    return turned({(x - edge.left) / edge.width(), (edge.top - y) / edge.height()}, degrees);
  };
  const Point one = shown(box.left, box.top);
  const Point other = shown(box.right, box.bottom);
  return {std::min(one.x, other.x), std::min(one.y, other.y), std::abs(one.x - other.x),
          std::abs(one.y - other.y)};
}

std::vector<PdfObject> Page::annotations() const {
  return items_of(entry_of(object, "/Annots"));
}

std::optional<Page> find_page(PdfDocument& document,
                              const std::function<bool(const Page&)>& is_wanted) {
  std::optional<Page> found;
  walk_pages(document, [&](const Page& page) {
    found = page.number != 0 && is_wanted(page) ? std::optional(page) : std::nullopt;
    return found.has_value();
  });
  return found;
}

std::vector<Page> page_tree(PdfDocument& document) {
  std::vector<Page> nodes;
  walk_pages(document, [&](const Page& node) {
    nodes.push_back(node);
    return false;
  });
  return nodes;
}

int page_count(PdfDocument& document) {
  int count = 0;
  walk_pages(document, [&count](const Page& node) {
    count = std::max(count, node.number);
    return false;
  });
  return count;
}

std::optional<Page> page_of(PdfDocument& document, const PdfObject& annotation) {
  return find_page(document, [&](const Page& page) {
    return std::ranges::any_of(page.annotations(), [&](const PdfObject& one) {
      return one.isIndirect() && one.getObjGen() == annotation.getObjGen();
    });
  });
}

}  // namespace belpic::pdf

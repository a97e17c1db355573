#include "signing/stamp_place.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "pdf/paper.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr int pixels_on_long_side = 1200;

// In letters.
constexpr double edge_margin = 2.5;
constexpr double clearance = 0.5;

/// How much a stamp would cover in any area, at the cost of four lookups.
class InkMap {
 public:
  InkMap(const Picture& picture, const Paper& paper, const pdf::Page& page)
      : picture_(picture), sums_(index_of(picture.width, picture.height) + 1) {
    for (int index = 0; index < picture.width * picture.height; ++index) {
      sums_[index_of(index % picture.width + 1, index / picture.width + 1)] =
          paper.distance_to(colour_at(picture, index)) > paper.grain ? 1 : 0;
    }
    for (const pdf::PdfObject& annotation : page.annotations()) {
      const auto box = pdf::box_of(pdf::entry_of(annotation, "/Rect"));
      if (box && pdf::name_of(pdf::entry_of(annotation, "/Subtype")) == "/Widget") {
        reserve(pixels_of(picture, page.area_of(*box)));
      }
    }
    for (int y = 1; y <= picture.height; ++y) {
      for (int x = 1; x <= picture.width; ++x) {
        sums_[index_of(x, y)] += at(x - 1, y) + at(x, y - 1) - at(x - 1, y - 1);
      }
    }
  }

  [[nodiscard]] int ink_in(const Area& area) const {
    const auto [left, top, right, bottom] = pixels_of(picture_, area);
    return at(right, bottom) - at(left, bottom) - at(right, top) + at(left, top);
  }

 private:
  /// An empty field shows nothing yet, and is worse to cover than ink.
  void reserve(const Pixels& field) {
    for (int y = field.top + 1; y <= field.bottom; ++y) {
      std::fill_n(&sums_[index_of(field.left, y)] + 1, field.right - field.left, 4);
    }
  }

  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(y) * (static_cast<std::size_t>(picture_.width) + 1) +
           static_cast<std::size_t>(x);
  }
  [[nodiscard]] int at(int x, int y) const { return sums_[index_of(x, y)]; }

  const Picture& picture_;
  std::vector<int> sums_;
};

bool is_dark(const Picture& picture, const Area& area) {
  const auto [left, top, right, bottom] = pixels_of(picture, area);
  int balance = 0;
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) {
      balance += brightness_of(colour_at(picture, y * picture.width + x)) < 110 ? 1 : -1;
    }
  }
  return balance > 0;
}

std::optional<Picture> picture_of(const Descriptor& file, const pdf::Page& page) try {
  return pdf::render(file, page, pixels_on_long_side);
} catch (const Error&) {
  return std::nullopt;
}

/// A stamp's measures, in fractions of its page.
struct Footprint {
  Footprint(const pdf::Page& page, std::pair<double, double> letters, double scale) {
    const auto [width, height] = page.shown_size();
    const double size = scale * std::min({letter_size_on(page), 0.9 * width / letters.first,
                                          0.9 * height / letters.second});
    letter = {size / width, size / height};
    extent = {letters.first * letter.x, letters.second * letter.y};
  }

  [[nodiscard]] Area around(Spot centre) const {
    return {std::clamp(centre.x - extent.x / 2, 0.0, 1 - extent.x),
            std::clamp(centre.y - extent.y / 2, 0.0, 1 - extent.y), extent.x, extent.y};
  }

  [[nodiscard]] Area with_clearance(const Area& area) const {
    return {area.left - clearance * letter.x, area.top - clearance * letter.y,
            area.width + 2 * clearance * letter.x, area.height + 2 * clearance * letter.y};
  }

  Spot letter;
  Spot extent;
};

struct Candidate {
  int ink = std::numeric_limits<int>::max();
  double distance = 0;
  Area area;

  /// On a page that is full all over, a little less ink is not worth leaving the corner for.
  [[nodiscard]] std::pair<double, double> cost() const {
    return {ink * (1 + distance / 50), distance};
  }
};

/// The least ink, and of those places the nearest to the bottom right.
Candidate best_place(const InkMap& map, const Footprint& stamp, double margin_in_letters) {
  const auto margin = [&](double letter) { return std::min(margin_in_letters * letter, 0.045); };
  const Spot edge{margin(stamp.letter.x), margin(stamp.letter.y)};
  const Spot corner{1 - edge.x - stamp.extent.x, 1 - edge.y - stamp.extent.y};
  const Spot step{std::max(stamp.letter.x / 3, 0.002), std::max(stamp.letter.y / 3, 0.002)};
  Candidate best;
  for (int up = 0; corner.y - up * step.y >= edge.y; ++up) {
    for (int left = 0; corner.x - left * step.x >= edge.x; ++left) {
      const Area area{corner.x - left * step.x, corner.y - up * step.y, stamp.extent.x,
                      stamp.extent.y};
      const Candidate one{map.ink_in(stamp.with_clearance(area)),
                          std::hypot(left * step.x / stamp.letter.x, up * step.y / stamp.letter.y),
                          area};
      best = one.cost() < best.cost() ? one : best;
    }
  }
  return best;
}

Candidate search(const Picture& picture, const pdf::Page& page, std::pair<double, double> letters) {
  const Paper usual = commonest_colour(picture);
  std::vector papers{usual, Paper{usual.colour, usual.grain + faintest_ink}};
  // A dark page may be a dark slide, or a photograph with a white border.
  if (brightness_of(usual.colour) < 200) {
    papers.insert(papers.begin(), Paper{white, faintest_ink});
  }
  Candidate best;
  for (const Paper& paper : papers) {
    const InkMap map(picture, paper, page);
    for (const auto& [scale, margin] : {std::pair(1.0, edge_margin), {1.0, 1.0}, {0.75, 1.0}}) {
      if ((best = best_place(map, Footprint(page, letters, scale), margin)).ink == 0) {
        return best;
      }
    }
  }
  return best;
}

}  // namespace

double letter_size_on(const pdf::Page& page) {
  constexpr double size_on_a4 = 9;
  constexpr double a4_height = 842;
  const auto [width, height] = page.shown_size();
  return size_on_a4 * std::max(1.0, std::max(width, height) / a4_height);
}

StampPlace place_stamp(const Descriptor& file, const pdf::Page& page,
                       std::pair<double, double> size_in_letters,
                       const std::optional<Spot>& centre) {
  if (!(std::min(page.shown_size().first, page.shown_size().second) >= 1)) {
    pdf::throw_damaged(sentence("the page has no size"));
  }
  const Footprint stamp(page, size_in_letters, 1);
  const auto picture = picture_of(file, page);
  if (!picture) {
    // Pages keep their very edge blank more often than any other place.
    const Picture empty{200, 200, std::string(std::size_t{3} * 200 * 200, '\xFF')};
    return {centre ? stamp.around(*centre)
                   : best_place(InkMap(empty, Paper(), page), stamp, clearance).area};
  }
  const auto ink_at = [&](const Area& area) {
    Paper paper = commonest_colour(*picture);
    paper.grain += faintest_ink;
    return Candidate{InkMap(*picture, paper, page).ink_in(area), 0, area};
  };
  const Candidate chosen =
      centre ? ink_at(stamp.around(*centre)) : search(*picture, page, size_in_letters);
  return {chosen.area, chosen.ink == 0 ? StampPlace::Ground::blank : StampPlace::Ground::inked,
          is_dark(*picture, chosen.area)};
}

bool is_dark_at(const Descriptor& file, const pdf::Page& page, const Area& area) {
  const auto picture = picture_of(file, page);
  return picture && is_dark(*picture, area);
}

}  // namespace belpic::signing

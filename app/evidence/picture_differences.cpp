#include "evidence/picture_differences.hpp"

#include <algorithm>
#include <map>

#include "pdf/paper.hpp"

namespace belpic::evidence {
namespace {

using namespace pdf;
using Effect = Spot::Effect;

constexpr int rounding_error = 2;
constexpr int cell_size = 16;  ///< Pixels that differ this close together are one spot.

/// For each pixel, which kinds of zone it lies in.
class ZoneMap {
 public:
  enum Kind : std::uint8_t {
    own_box = 1,
    drew_before = 2,
    unsteady = 4,
    bystander = 8,
    changed = 16,
    undrawn_text = 32
  };

  ZoneMap(const Picture& picture, const Zones& zones)
      : width_(picture.width), kinds_(picture.pixels.size() / 3) {
    // Boxes that only touch are apart, and antialiasing goes a little beyond one.
    for (const auto& [areas, kind, margin] : {std::tuple(&zones.own_boxes, own_box, 1),
                                              {&zones.drew_before, drew_before, 1},
                                              {&zones.unsteady, unsteady, -1},
                                              {&zones.bystanders, bystander, -3},
                                              {&zones.changed, changed, -1},
                                              {&zones.undrawn_text, undrawn_text, -3}}) {
      for (const Area& area : *areas) {
        const auto [left, top, right, bottom] = pixels_of(picture, area);
        add({std::max(left - margin, 0), std::max(top - margin, 0),
             std::min(right + margin, picture.width), std::min(bottom + margin, picture.height)},
            kind);
      }
    }
  }

  [[nodiscard]] bool has(int index, Kind kind) const {
    return (kinds_[static_cast<std::size_t>(index)] & kind) != 0;
  }

 private:
  void add(const Pixels& pixels, Kind kind) {
    for (int y = pixels.top; y < pixels.bottom; ++y) {
      for (int index = y * width_ + pixels.left; index < y * width_ + pixels.right; ++index) {
        kinds_[static_cast<std::size_t>(index)] |= kind;
      }
    }
  }

  int width_;
  std::vector<std::uint8_t> kinds_;
};

class Sight {
 public:
  Sight(const Picture& before, const Picture& after, const Picture* bare, const Zones& zones)
      : before_(before), after_(after), bare_(bare), zones_(before, zones) {}

  [[nodiscard]] std::optional<Effect> effect_at(int index) const {
    const bool differs =
        distance_between(colour_at(before_, index), colour_at(after_, index)) > rounding_error;
    if (zones_.has(index, ZoneMap::changed) && zones_.has(index, ZoneMap::undrawn_text)) {
      return Effect::covered;
    }
    if (!differs && !zones_.has(index, ZoneMap::unsteady)) {
      return std::nullopt;
    }
    if (differs && is_uncovered(index)) {
      return Effect::uncovered;
    }
    if (!is_ink(before_, index)) {
      return differs ? std::optional(Effect::on_paper) : std::nullopt;
    }
    if (zones_.has(index, ZoneMap::own_box) && !zones_.has(index, ZoneMap::bystander)) {
      return differs ? std::optional(Effect::in_own_box) : std::nullopt;
    }
    return differs && is_tint(colour_at(before_, index), colour_at(after_, index))
               ? Effect::tinted
               : Effect::covered;
  }

 private:
  /// Whether the test holds for all pixels within reach of that one.
  template <class Test>
  [[nodiscard]] bool all_around(int index, int reach, Test test) const {
    const int x = index % before_.width;
    const int y = index / before_.width;
    for (int row = std::max(y - reach, 0); row <= std::min(y + reach, before_.height - 1); ++row) {
      for (int column = std::max(x - reach, 0); column <= std::min(x + reach, before_.width - 1);
           ++column) {
        if (!test(row * before_.width + column)) {
          return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] bool is_flat(const Picture& picture, int index, int reach) const {
    return all_around(index, reach, [&](int other) {
      return distance_between(colour_at(picture, index), colour_at(picture, other)) <= faintest_;
    });
  }

  /// The outline of anything counts, with the paper right beside it, since black on black hides a
  /// letter too. A pale cell of a table, or a white border, is as good as paper.
  [[nodiscard]] bool is_ink(const Picture& picture, int index) const {
    constexpr int palest_solid = 96;
    const Colour colour = colour_at(picture, index);
    return std::min(paper_.distance_to(colour), distance_between(white, colour)) > palest_solid ||
           !is_flat(picture, index, 1);
  }

  [[nodiscard]] bool is_uncovered(int index) const {
    if (!zones_.has(index, ZoneMap::drew_before)) {
      return false;
    }
    // A letter that crossed a printed line hid nothing. A patch did, whether blank or solid.
    constexpr int wider_than_a_stroke = 3;
    const bool was_patched = is_flat(before_, index, wider_than_a_stroke);
    if (zones_.has(index, ZoneMap::bystander) && was_patched && is_ink(after_, index)) {
      return true;
    }
    if (bare_ == nullptr || !is_ink(*bare_, index)) {
      return false;
    }
    const Colour own = colour_at(*bare_, index);
    const Colour was = colour_at(before_, index);
    const bool was_erased =
        paper_.distance_to(was) <= faintest_ && paper_.distance_to(own) > 2 * faintest_;
    // Nor does a new letter show a line that still lies under the patch.
    return (was_patched || was_erased) && all_around(index, 2, [this](int other) {
             return distance_between(colour_at(after_, other), colour_at(*bare_, other)) <=
                    faintest_;
           });
  }

  static bool is_tint(const Colour& was, const Colour& is) {
    const int least = std::min({was[0] - is[0], was[1] - is[1], was[2] - is[2]});
    return std::abs(least) <= faintest_ink &&
           2 * brightness_of(is) + faintest_ink >= brightness_of(was);
  }

  const Picture& before_;
  const Picture& after_;
  const Picture* bare_;
  ZoneMap zones_;
  Paper paper_ = commonest_colour(before_);
  /// Two specks of a scan can differ so much.
  int faintest_ = 2 * (paper_.grain + faintest_ink);
};

struct Patch {
  Pixels pixels;
  Effect effect = Effect::on_paper;

  void take_in(const Patch& other) {
    pixels = {std::min(pixels.left, other.pixels.left), std::min(pixels.top, other.pixels.top),
              std::max(pixels.right, other.pixels.right),
              std::max(pixels.bottom, other.pixels.bottom)};
    effect = std::max(effect, other.effect);
  }
};

using Cells = std::map<std::pair<int, int>, Patch>;

/// Takes the first cell out, with all that are joined to it.
Patch take_cluster(Cells& cells) {
  Patch whole = cells.begin()->second;
  for (std::vector waiting{cells.extract(cells.begin()).key()}; !waiting.empty();) {
    const auto [row, column] = waiting.back();
    waiting.pop_back();
    for (int step = 0; step < 9; ++step) {
      if (const auto cell = cells.extract({row + step / 3 - 1, column + step % 3 - 1})) {
        whole.take_in(cell.mapped());
        waiting.push_back(cell.key());
      }
    }
  }
  return whole;
}

}  // namespace

std::vector<Spot> spots_between(const Picture& before, const Picture& after, const Picture* bare,
                                const Zones& zones) {
  const auto fits = [&before](const Picture& one) {
    return one.width == before.width && one.height == before.height;
  };
  if (!fits(after) || (bare != nullptr && !fits(*bare))) {
    return {{{0, 0, 1, 1}, Effect::covered}};
  }
  const Sight sight(before, after, bare, zones);
  const auto row_size = 3 * static_cast<std::size_t>(before.width);
  Cells cells;
  for (int y = 0; y < before.height; ++y) {
    const std::size_t start = static_cast<std::size_t>(y) * row_size;
    if (zones.unsteady.empty() && zones.undrawn_text.empty() &&
        before.pixels.compare(start, row_size, after.pixels, start, row_size) == 0) {
      continue;
    }
    for (int x = 0; x < before.width; ++x) {
      if (const auto effect = sight.effect_at(y * before.width + x)) {
        const Patch pixel{{x, y, x + 1, y + 1}, *effect};
        cells.try_emplace({y / cell_size, x / cell_size}, pixel).first->second.take_in(pixel);
      }
    }
  }
  std::vector<Spot> spots;
  const double width = before.width;
  const double height = before.height;
  while (!cells.empty()) {
    const auto [pixels, effect] = take_cluster(cells);
    spots.push_back({{pixels.left / width, pixels.top / height,
                      (pixels.right - pixels.left) / width, (pixels.bottom - pixels.top) / height},
                     effect});
  }
  return spots;
}

}  // namespace belpic::evidence

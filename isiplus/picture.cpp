#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "isiplus/assessment.hpp"
#include "isiplus/spots.hpp"
#include "isiplus/symbols.hpp"

// zxing reads well but searches badly. So the picture is searched here, at every size, and zxing
// gets a cleaned-up copy of each likely spot.
namespace belpic::isiplus {
namespace {

constexpr std::size_t smallest_side = 200;

/// One way to prepare a spot. The usual ones come first.
struct Treatment {
  double zoom = 1;
  bool sharpens = false;
  int bias = 0;
  double radians = 0;
};

constexpr auto treatments =
    std::to_array<Treatment>({{.zoom = 1.5},
                              {.zoom = 2, .sharpens = true},
                              {.zoom = 2, .bias = 15, .radians = 0.03},
                              {.zoom = 1.5, .sharpens = true, .bias = -15, .radians = -0.03}});

struct Lead {
  const Image* image;
  double scale;  ///< The picture's pixels to one of the image's.
  Spot spot;

  [[nodiscard]] Point on_picture(Point point) const { return {point.x * scale, point.y * scale}; }
};

/// Where a symbol was read, so that its other spots are spared.
struct Claim {
  Point from;
  Point to;
  double reach;

  [[nodiscard]] bool covers(Point point) const {
    const Point along{to.x - from.x, to.y - from.y};
    const double part = std::clamp(((point.x - from.x) * along.x + (point.y - from.y) * along.y) /
                                       (along.x * along.x + along.y * along.y + 1),
                                   0.0, 1.0);
    return std::hypot(point.x - from.x - part * along.x, point.y - from.y - part * along.y) < reach;
  }
};

bool has_sound_checks(const Numbers& numbers) {
  return numbers.national_number->has_valid_check() && numbers.card_number->is_valid();
}

class SymbolSearch {
 public:
  /// It goes on after a find, since a second card must not pass unseen.
  void follow(std::vector<Lead> leads) {
    std::ranges::stable_sort(leads, std::greater(),
                             [](const Lead& lead) { return lead.spot.strength; });
    std::size_t allowed = 24;
    for (const Treatment& treatment : treatments) {
      for (const bool is_matrix : {true, false}) {
        const bool has_one = is_matrix ? !documents_.empty() : !digits_.empty();
        follow_strongest(leads, is_matrix, treatment, has_one ? 3 : allowed);
      }
      allowed = 12;
    }
  }

  [[nodiscard]] Card card() const {
    // The bars have one check character, so a blurred row now and then reads as other digits.
    std::vector<Numbers> digits = digits_;
    if (std::ranges::any_of(digits, has_sound_checks) || !documents_.empty()) {
      std::erase_if(digits, [this](const Numbers& numbers) {
        return !has_sound_checks(numbers) &&
               std::ranges::count(documents_, numbers, &Document::numbers) == 0;
      });
    }
    if (documents_.size() > 1 || digits.size() > 1) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the picture shows more than one card; take one of each"));
    }
    return {documents_.empty() ? std::nullopt : std::optional(documents_.front()),
            digits.empty() ? std::nullopt : std::optional(digits.front())};
  }

 private:
  void follow_strongest(const std::vector<Lead>& leads, bool is_matrix, const Treatment& treatment,
                        std::size_t misses_allowed) {
    for (const Lead& lead : leads) {
      const Point place = lead.on_picture(lead.spot.centre);
      if (lead.spot.is_matrix != is_matrix ||
          std::ranges::any_of(claims_, [&](const Claim& claim) { return claim.covers(place); })) {
        continue;
      }
      if (look_at(lead, treatment)) {
        misses_allowed = std::min<std::size_t>(misses_allowed, 6);
      } else if (--misses_allowed == 0) {
        return;
      }
    }
  }

  bool look_at(const Lead& lead, const Treatment& treatment) {
    const bool is_matrix = lead.spot.is_matrix;
    const auto zoomed = [&](double size) {
      return static_cast<std::size_t>(size * treatment.zoom);
    };
    const Window window{lead.spot.centre, (is_matrix ? 0 : lead.spot.radians) + treatment.radians,
                        treatment.zoom, zoomed(is_matrix ? 520 : 1500),
                        zoomed(is_matrix ? 520 : 96)};
    for (const bool is_inverted : {false, true}) {
      Image view = cut_out(*lead.image, window, is_inverted ? 0 : 0xFF);
      view = is_inverted ? inverted(std::move(view)) : std::move(view);
      view = treatment.sharpens ? sharpened(view, zoomed(1.5)) : std::move(view);
      view = evenly_lit(view, zoomed(13));
      constexpr std::size_t rows = 6;
      bool found = false;
      for (const Symbol& symbol :
           is_matrix ? read_matrices(black_and_white(view, zoomed(40), treatment.bias))
                     : read_bars(rows_merged(view, rows))) {
        const auto corner = [&](std::size_t index) {
          const Point point = symbol.corners.at(index);
          return lead.on_picture(
              window.source_of({point.x, point.y * static_cast<double>(is_matrix ? 1 : rows)}));
        };
        take(symbol.bytes, is_matrix, corner(0), corner(2));
        found = true;
      }
      if (found) {
        return true;
      }
    }
    return false;
  }

  void take(std::string_view text, bool is_matrix, Point corner, Point opposite) {
    const auto add = [](auto& list, const auto& found) {
      if (std::ranges::count(list, found) == 0) {
        list.push_back(found);
      }
    };
    const double diagonal = std::hypot(opposite.x - corner.x, opposite.y - corner.y);
    const Point middle{(corner.x + opposite.x) / 2, (corner.y + opposite.y) / 2};
    if (is_matrix) {
      claims_.push_back({middle, middle, 0.55 * diagonal});
      if (const auto document = text.find("<isi") != std::string_view::npos
                                    ? read_scan(text).document
                                    : std::nullopt) {
        add(documents_, *document);
      }
    } else if (text.size() == 22 && all_digits(text) && text[11] == '0') {
      const Numbers numbers = read_scan(text).digits.value();
      add(digits_, numbers);
      if (has_sound_checks(numbers)) {
        claims_.push_back({corner, opposite, 0.17 * diagonal});
      }
    }
  }

  std::vector<Claim> claims_;
  std::vector<Document> documents_;
  std::vector<Numbers> digits_;
};

}  // namespace

Card read_picture(ByteView file) {
  std::vector<Image> sizes;
  sizes.push_back(decode_image(file));
  while (std::min(sizes.back().width, sizes.back().height) >= 2 * smallest_side) {
    sizes.push_back(halved(sizes.back()));
  }
  std::vector<Lead> leads;
  double scale = 1;
  for (const Image& image : sizes) {
    for (const Spot& spot : find_spots(image)) {
      leads.push_back({&image, scale, spot});
    }
    scale *= 2;
  }
  SymbolSearch search;
  search.follow(std::move(leads));
  if (search.card() == Card()) {
    throw Failure(ErrorCode::bad_input, no_barcode);
  }
  return search.card();
}

}  // namespace belpic::isiplus

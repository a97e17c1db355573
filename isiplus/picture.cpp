#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "isiplus/filters.hpp"
#include "isiplus/symbols.hpp"

namespace belpic::isiplus {
namespace {

/// Small copies come first: they are quick, and shrinking takes away blur and grain.
constexpr std::size_t smallest_side = 500;
constexpr std::size_t largest_side_to_search = 2600;
constexpr std::size_t largest_side_to_turn = 5200;

/// zxing reads a barcode along rows and columns only, and a long, low one has to lie nearly flat.
constexpr std::array<int, 9> turns_in_degrees{0, 40, 20, 60, 10, 80, 30, 50, 70};

std::size_t longest_side(const Image& image) {
  return std::max(image.width, image.height);
}

template <class Part>
void adopt(std::optional<Part>& known, const std::optional<Part>& found) {
  if (known && found && known != found) {
    throw Error(ErrorCode::bad_input, "the picture shows more than one card");
  }
  known = known ? known : found;
}

/// Gathers the two symbols from ever more views of one picture.
class SymbolSearch {
 public:
  void look_at(const Image& image) {
    const std::size_t side = longest_side(image);
    const auto try_turn = [&](std::optional<int> degrees, std::size_t largest_side) {
      if (degrees && side <= largest_side && !is_done()) {
        degrees == 0 ? read_view(image, 0) : read_view(turned(image, *degrees), *degrees);
      }
    };
    // The two symbols are printed square to each other, so the one tells how to turn for the other.
    try_turn(card_angle_, largest_side_to_turn);
    for (const int degrees : turns_in_degrees) {
      try_turn(degrees, degrees == 0 ? side : largest_side_to_search);
    }
  }

  [[nodiscard]] const Card& card() const { return card_; }

 private:
  [[nodiscard]] bool is_done() const { return card_.document && card_.digits; }

  void read_view(const Image& view, int degrees) {
    take_symbols(view, degrees);
    // zxing takes one threshold for a whole row of a barcode, which a dark desk or a shadow spoils.
    if (!is_done()) {
      take_symbols(black_and_white(view), degrees);
    }
  }

  void take_symbols(const Image& image, int degrees) {
    for (const Symbol& symbol : read_symbols(image)) {
      const std::string_view text = symbol.bytes;
      if (!symbol.is_matrix) {
        if (text.size() == 22 && all_digits(text) && text[11] == '0') {
          adopt(card_.digits, read_scan(text).digits);
        }
      } else if (text.find("<isi") != std::string_view::npos) {
        adopt(card_.document, read_scan(text).document);
        card_angle_ = (degrees - symbol.degrees + 360) % 90;
      }
    }
  }

  Card card_;
  std::optional<int> card_angle_;
};

}  // namespace

Card read_picture(ByteView file) {
  std::vector<Image> sizes;
  sizes.push_back(decode_image(file));
  while (longest_side(sizes.front()) >= 2 * smallest_side && sizes.front().width > 1 &&
         sizes.front().height > 1) {
    sizes.insert(sizes.begin(), halved(sizes.front()));
  }
  SymbolSearch search;
  for (const Image& image : sizes) {
    search.look_at(image);
  }
  if (search.card() == Card()) {
    throw Error(
        ErrorCode::bad_input,
        "no ISI+ barcode was found; the picture must show the card's back, sharp and close");
  }
  return search.card();
}

}  // namespace belpic::isiplus

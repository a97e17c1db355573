#include "pictures/orientation.hpp"

namespace belpic::pictures {
namespace {

/// Exif's number from 1 to 8, or 0 if the file gives none.
std::size_t orientation_in(std::string_view file) {
  using namespace std::string_view_literals;
  constexpr std::size_t orientation_tag = 0x112;
  constexpr std::size_t entry_size = 12;
  const std::size_t mark = file.substr(0, 0x10000).find("Exif\0\0"sv);
  const std::string_view tiff = mark == std::string_view::npos ? "" : file.substr(mark + 6);
  const auto number = [tiff](std::size_t offset, std::size_t size) {
    std::size_t value = 0;
    for (std::size_t index = 0; index < size && offset + size <= tiff.size(); ++index) {
      const std::size_t place = offset + (tiff.starts_with("MM") ? index : size - 1 - index);
      value = value << 8U | static_cast<std::uint8_t>(tiff[place]);
    }
    return value;
  };
  const std::size_t directory = std::min(number(4, 4), tiff.size());
  for (std::size_t index = 0; index < number(directory, 2); ++index) {
    if (const std::size_t entry = directory + 2 + index * entry_size;
        number(entry, 2) == orientation_tag) {
      return number(entry + 8, 2);
    }
  }
  return 0;
}

}  // namespace

isiplus::Image upright(const isiplus::Image& image, std::string_view file) {
  const std::size_t code = orientation_in(file);
  const bool swaps_sides = code >= 5 && code <= 8;
  const bool mirrors_x = code == 2 || code == 3 || code == 7 || code == 8;
  const bool mirrors_y = code == 3 || code == 4 || code == 6 || code == 7;
  isiplus::Image turned = image;
  if (swaps_sides) {
    std::swap(turned.width, turned.height);
  }
  for (std::size_t y = 0; y < image.height; ++y) {
    for (std::size_t x = 0; x < image.width; ++x) {
      const std::size_t across = mirrors_x ? image.width - 1 - x : x;
      const std::size_t down = mirrors_y ? image.height - 1 - y : y;
      turned.pixels[swaps_sides ? across * turned.width + down : down * turned.width + across] =
          image.pixels[y * image.width + x];
    }
  }
  return turned;
}

}  // namespace belpic::pictures

#include "pictures/handwriting.hpp"

#include <algorithm>

#include <png.h>

#include "base/bytes.hpp"
#include "isiplus/filters.hpp"
#include "isolation/child.hpp"
#include "pictures/orientation.hpp"

namespace belpic::pictures {
namespace {

using isiplus::Image;

constexpr isolation::Limits limits_for_decoding{1024, std::chrono::seconds(30)};
constexpr std::size_t most_pixels_across = 1600;
/// Of white paper. It takes in a blue ballpoint, and leaves out the grain and ruled lines.
constexpr std::uint8_t lightest_ink = 175;

bool is_ink_at(const Image& image, std::size_t x, std::size_t y) {
  return image.pixels[y * image.width + x] <= lightest_ink;
}

std::pair<std::size_t, std::size_t> inked_range(const std::vector<int>& counts, int least) {
  const auto has_ink = [least](int count) { return count >= least; };
  return {std::ranges::find_if(counts, has_ink) - counts.begin(),
          counts.rend() - std::find_if(counts.rbegin(), counts.rend(), has_ink)};
}

/// A row or column counts from `least` pixels of ink.
Handwriting cut_to_ink(const Image& image, int least) {
  std::vector<int> in_column(image.width);
  std::vector<int> in_row(image.height);
  for (std::size_t y = 0; y < image.height; ++y) {
    for (std::size_t x = 0; x < image.width; ++x) {
      in_column[x] += is_ink_at(image, x, y) ? 1 : 0;
      in_row[y] += is_ink_at(image, x, y) ? 1 : 0;
    }
  }
  const auto [left, right] = inked_range(in_column, least);
  const auto [top, bottom] = inked_range(in_row, least);
  if (left >= right || top >= bottom) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the picture shows no handwriting; it must be dark on light paper"));
  }
  const std::size_t row_size = (right - left + 7) / 8;
  Bytes rows(row_size * (bottom - top));
  for (std::size_t y = top; y < bottom; ++y) {
    for (std::size_t x = left; x < right; ++x) {
      rows[(y - top) * row_size + (x - left) / 8] |=
          static_cast<std::uint8_t>(is_ink_at(image, x, y) ? 0x80U >> (x - left) % 8 : 0);
    }
  }
  return {right - left, bottom - top, std::string(text_of(rows))};
}

Handwriting lift_ink(const Descriptor* const& file) {
  const std::string contents = read_at(*file, 0, max_handwriting_file_size);
  Image image = isiplus::decode_image(view_of(contents));
  while (std::max(image.width, image.height) > most_pixels_across) {
    image = halved(image);
  }
  image = upright(image, contents);
  if (std::ranges::all_of(image.pixels, [](int grey) { return grey == 0 || grey == 0xFF; })) {
    return cut_to_ink(image, 1);
  }
  // On paper, a single dark pixel is dust.
  return cut_to_ink(evenly_lit(image, 2 + std::max(image.width, image.height) / 40), 2);
}

}  // namespace

std::string Handwriting::png() const {
  const ByteView bits = view_of(rows);
  Bytes grey;
  for (std::size_t y = 0; y < height; ++y) {
    for (std::size_t x = 0; x < width; ++x) {
      grey.push_back((bits[y * ((width + 7) / 8) + x / 8] & 0x80U >> x % 8) != 0 ? 0 : 0xFF);
    }
  }
  png_image image{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(width),
                  .height = static_cast<png_uint_32>(height),
                  .format = PNG_FORMAT_GRAY};
  png_alloc_size_t size = 2 * (grey.size() + height) + 1024;
  std::string file(size, 0);
  if (png_image_write_to_memory(&image, file.data(), &size, 0, grey.data(), 0, nullptr) == 0) {
    throw Failure(ErrorCode::system, std::string(image.message));
  }
  return file.substr(0, size);
}

Handwriting handwriting_in(const Descriptor& file) {
  if (size_of(file) > max_handwriting_file_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(max_handwriting_file_size >> 20U)}));
  }
  return in_child(limits_for_decoding, lift_ink, &file);
}

}  // namespace belpic::pictures

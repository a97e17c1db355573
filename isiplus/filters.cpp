#include "isiplus/filters.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace belpic::isiplus {
namespace {

/// Each pixel is `pick` of those within `radius`, across and down. The window doubles at each pass.
template <class Pick>
Image spread(Image image, std::size_t radius, Pick pick) {
  Bytes next(image.pixels.size());
  const auto pass = [&](std::size_t stride) {
    const std::size_t size = next.size();
    const std::uint8_t* const from = image.pixels.data();
    std::uint8_t* const to = next.data();
    // Rows run into each other at the edges, which no symbol touches.
    std::copy_n(from, size, to);
    for (std::size_t at = stride; at + stride < size; ++at) {
      to[at] = pick(from[at], pick(from[at - stride], from[at + stride]));
    }
    image.pixels.swap(next);
  };
  for (std::size_t reach = 0; reach < radius;) {
    const std::size_t step = std::min(2 * reach + 1, radius - reach);
    pass(step);
    pass(step * image.width);
    reach += step;
  }
  return image;
}

}  // namespace

Point Window::source_of(Point point) const {
  const double across = (point.x - static_cast<double>(width) / 2) / zoom;
  const double down = (point.y - static_cast<double>(height) / 2) / zoom;
  return {centre.x + across * std::cos(radians) - down * std::sin(radians),
          centre.y + across * std::sin(radians) + down * std::cos(radians)};
}

Image halved(const Image& image) {
  Image half{image.width / 2, image.height / 2};
  half.pixels.reserve(half.width * half.height);
  for (std::size_t y = 0; y < half.height; ++y) {
    const std::uint8_t* const upper = &image.pixels[2 * y * image.width];
    const std::uint8_t* const lower = upper + image.width;
    for (std::size_t x = 0; x < 2 * half.width; x += 2) {
      half.pixels.push_back(
          static_cast<std::uint8_t>((upper[x] + upper[x + 1] + lower[x] + lower[x + 1]) / 4));
    }
  }
  return half;
}

Image inverted(Image image) {
  for (std::uint8_t& pixel : image.pixels) {
    pixel = static_cast<std::uint8_t>(0xFF - pixel);
  }
  return image;
}

Image sharpened(const Image& image, std::size_t radius) {
  Image result = image;
  const std::size_t down = radius * image.width;
  const std::uint8_t* const from = image.pixels.data();
  for (std::size_t at = down; at + down < image.pixels.size(); ++at) {
    const int around = from[at - radius] + from[at + radius] + from[at - down] + from[at + down];
    result.pixels[at] = static_cast<std::uint8_t>(std::clamp(3 * from[at] - around / 2, 0, 0xFF));
  }
  return result;
}

Image cut_out(const Image& image, const Window& window, std::uint8_t outside) {
  Image copy{window.width, window.height, Bytes(window.width * window.height, outside)};
  const Point step{std::cos(window.radians) / window.zoom, std::sin(window.radians) / window.zoom};
  const Point last{static_cast<double>(image.width) - 1, static_cast<double>(image.height) - 1};
  const std::uint8_t* const from = image.pixels.data();
  std::uint8_t* to = copy.pixels.data();
  for (std::size_t y = 0; y < copy.height; ++y) {
    Point at = window.source_of({0, static_cast<double>(y)});
    for (std::size_t x = 0; x < copy.width; ++x, ++to, at = {at.x + step.x, at.y + step.y}) {
      if (at.x >= 0 && at.y >= 0 && at.x < last.x && at.y < last.y) {
        // Between four pixels, in 256ths.
        const auto column = static_cast<long>(at.x * 256);
        const auto row = static_cast<long>(at.y * 256);
        const std::uint8_t* const upper =
            from + static_cast<std::size_t>(row >> 8) * image.width + (column >> 8);
        const auto along = [part = column & 255](const std::uint8_t* left) {
          return left[0] * 256L + (left[1] - left[0]) * part;
        };
        *to = static_cast<std::uint8_t>(
            (along(upper) * 256 + (along(upper + image.width) - along(upper)) * (row & 255)) >> 16);
      }
    }
  }
  return copy;
}

Image rows_merged(const Image& image, std::size_t count) {
  Image merged{image.width, image.height / count};
  for (std::size_t at = 0; at < merged.width * merged.height; ++at) {
    const std::size_t first = at / image.width * count * image.width + at % image.width;
    std::size_t sum = 0;
    for (std::size_t row = 0; row < count; ++row) {
      sum += image.pixels[first + row * image.width];
    }
    merged.pixels.push_back(static_cast<std::uint8_t>(sum / count));
  }
  return merged;
}

// Taking the lightest around and then the darkest around wipes out the marks but, unlike a mean,
// keeps the edge of a shadow where it is.
Image evenly_lit(const Image& image, std::size_t radius) {
  const auto lighter = [](std::uint8_t one, std::uint8_t other) {
    return one > other ? one : other;
  };
  const auto darker = [](std::uint8_t one, std::uint8_t other) {
    return one < other ? one : other;
  };
  Image result = spread(spread(image, radius, lighter), radius, darker);
  std::ranges::transform(
      image.pixels, result.pixels, result.pixels.begin(), [](unsigned pixel, unsigned paper) {
        return static_cast<std::uint8_t>(std::min(0xFFU, 0xFFU * (pixel + 1) / (paper + 1)));
      });
  return result;
}

Image black_and_white(Image image, std::size_t radius, int bias) {
  const Image middle = cut_out(
      image,
      {.centre = {static_cast<double>(image.width) / 2, static_cast<double>(image.height) / 2},
       .width = 2 * radius,
       .height = 2 * radius},
      0xFF);
  const int threshold = std::accumulate(middle.pixels.begin(), middle.pixels.end(), 0) /
                            static_cast<int>(middle.pixels.size()) +
                        bias;
  for (std::uint8_t& pixel : image.pixels) {
    pixel = pixel < threshold ? 0 : 0xFF;
  }
  return image;
}

}  // namespace belpic::isiplus

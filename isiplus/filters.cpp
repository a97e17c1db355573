#include "isiplus/filters.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace belpic::isiplus {
namespace {

/// Between pixels, and white outside the picture.
std::uint8_t sample(const Image& image, double x, double y) {
  if (x < 0 || y < 0 || x + 1 >= static_cast<double>(image.width) ||
      y + 1 >= static_cast<double>(image.height)) {
    return 0xFF;
  }
  const auto column = static_cast<std::size_t>(x);
  const auto row = static_cast<std::size_t>(y);
  const auto along = [&](const std::uint8_t* left) {
    return left[0] + (left[1] - left[0]) * (x - static_cast<double>(column));
  };
  const std::uint8_t* const corner = &image.pixels[row * image.width + column];
  const double upper = along(corner);
  return static_cast<std::uint8_t>(upper + (along(corner + image.width) - upper) *
                                               (y - static_cast<double>(row)));
}

}  // namespace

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

Image turned(const Image& image, int degrees) {
  const double sine = std::sin(degrees * std::numbers::pi / 180);
  const double cosine = std::cos(degrees * std::numbers::pi / 180);
  const auto width = static_cast<double>(image.width);
  const auto height = static_cast<double>(image.height);
  const double new_width = width * cosine + height * sine;
  const double new_height = width * sine + height * cosine;
  Image result{static_cast<std::size_t>(new_width), static_cast<std::size_t>(new_height)};
  result.pixels.reserve(result.width * result.height);
  for (std::size_t y = 0; y < result.height; ++y) {
    const double down = static_cast<double>(y) - new_height / 2;
    for (std::size_t x = 0; x < result.width; ++x) {
      const double across = static_cast<double>(x) - new_width / 2;
      result.pixels.push_back(sample(image, width / 2 + across * cosine + down * sine,
                                     height / 2 - across * sine + down * cosine));
    }
  }
  return result;
}

Image black_and_white(const Image& image) {
  // The mean of each cell of a coarse grid, blended between cells, is the light at that spot.
  constexpr std::size_t cells_across = 40;
  const std::size_t cell = std::max(image.width, image.height) / cells_across + 1;
  Image light{image.width / cell + 2, image.height / cell + 2};
  const auto span = [cell](std::size_t index, std::size_t limit) {
    return std::pair(std::min(std::max(index * cell, cell) - cell, limit - 1),
                     std::min(index * cell + cell, limit));
  };
  for (std::size_t index = 0; index < light.width * light.height; ++index) {
    const auto [left, right] = span(index % light.width, image.width);
    const auto [top, bottom] = span(index / light.width, image.height);
    std::size_t sum = 0;
    for (std::size_t y = top; y < bottom; ++y) {
      const std::uint8_t* const row = &image.pixels[y * image.width];
      sum = std::accumulate(row + left, row + right, sum);
    }
    light.pixels.push_back(static_cast<std::uint8_t>(sum / ((right - left) * (bottom - top))));
  }

  constexpr double darker_than_grain = 0.92;
  const double scale = 1 / static_cast<double>(cell);
  Image result = image;
  for (std::size_t y = 0; y < image.height; ++y) {
    for (std::size_t x = 0; x < image.width; ++x) {
      std::uint8_t& pixel = result.pixels[y * image.width + x];
      const int around =
          sample(light, static_cast<double>(x) * scale, static_cast<double>(y) * scale);
      pixel = pixel < darker_than_grain * around ? 0 : 0xFF;
    }
  }
  return result;
}

}  // namespace belpic::isiplus

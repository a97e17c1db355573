#include "pdf/paper.hpp"

#include <algorithm>

#include "base/bytes.hpp"

namespace belpic::pdf {

Colour colour_at(const Picture& picture, int index) {
  const ByteView pixel = view_of(picture.pixels).subspan(3 * static_cast<std::size_t>(index), 3);
  return {pixel[0], pixel[1], pixel[2]};
}

int brightness_of(const Colour& colour) {
  return (2 * colour[0] + 5 * colour[1] + colour[2]) / 8;
}

int distance_between(const Colour& one, const Colour& other) {
  return std::max(
      {std::abs(other[0] - one[0]), std::abs(other[1] - one[1]), std::abs(other[2] - one[2])});
}

Paper commonest_colour(const Picture& picture) {
  constexpr int sampling_step = 7;
  constexpr int coarsest_grain = 40;
  std::vector<Colour> samples;
  std::array<int, 256> counts{};
  for (int index = 0; index < picture.width * picture.height; index += sampling_step) {
    ++counts.at(
        static_cast<std::size_t>(brightness_of(samples.emplace_back(colour_at(picture, index)))));
  }
  const auto usual = std::ranges::max_element(counts) - counts.begin();
  Paper paper{{}};
  for (const Colour& sample : samples) {
    for (std::size_t channel = 0; channel < 3 && brightness_of(sample) == usual; ++channel) {
      paper.colour.at(channel) += sample.at(channel);
    }
  }
  for (int& sum : paper.colour) {
    sum /= std::ranges::max(counts);
  }
  // Even a full page is a third paper.
  const auto third = samples.begin() + std::ssize(samples) / 3;
  std::ranges::nth_element(samples, third, {},
                           [&paper](const Colour& sample) { return paper.distance_to(sample); });
  paper.grain = std::min(coarsest_grain, 12 * paper.distance_to(*third));
  return paper;
}

Pixels pixels_of(const Picture& picture, const Area& area) {
  const auto on = [](double place, int size) {
    return static_cast<int>(std::clamp(place, 0.0, static_cast<double>(size)));
  };
  const double width = picture.width;
  const double height = picture.height;
  return {on(area.left * width, picture.width), on(area.top * height, picture.height),
          on((area.left + area.width) * width + 1, picture.width),
          on((area.top + area.height) * height + 1, picture.height)};
}

}  // namespace belpic::pdf

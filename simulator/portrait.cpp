#include "simulator/portrait.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

#include <jpeglib.h>

#include "base/scope.hpp"

namespace belpic::simulator {
namespace {

constexpr unsigned portrait_width = 150;
constexpr unsigned portrait_height = 195;
constexpr std::size_t portrait_size = 3064;

struct Ellipse {
  double x, y, half_width, half_height;
  JSAMPLE grey;
};

JSAMPLE grey_at(double x, double y) {
  constexpr auto front_to_back = std::to_array<Ellipse>({
      {61, 80, 4, 3, 50},
      {89, 80, 4, 3, 50},
      {75, 107, 11, 2.5, 110},
      {75, 85, 34, 42, 195},
      {75, 74, 42, 48, 70},
      {75, 128, 15, 26, 175},
      {75, 200, 68, 62, 105},
  });
  for (const Ellipse& shape : front_to_back) {
    const double across = (x - shape.x) / shape.half_width;
    const double down = (y - shape.y) / shape.half_height;
    if (across * across + down * down <= 1) {
      return shape.grey;
    }
  }
  return 232;
}

Bytes compress_portrait(std::size_t comment_size) {
  jpeg_error_mgr errors{};
  jpeg_compress_struct jpeg{.err = jpeg_std_error(&errors)};
  jpeg_create_compress(&jpeg);
  unsigned char* output = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&jpeg, &output, &size);
  jpeg.image_width = portrait_width;
  jpeg.image_height = portrait_height;
  jpeg.input_components = 1;
  jpeg.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 70, TRUE);
  jpeg_start_compress(&jpeg, TRUE);
  const Bytes comment(comment_size, ' ');
  jpeg_write_marker(&jpeg, JPEG_COM, comment.data(), static_cast<unsigned>(comment.size()));
  for (unsigned y = 0; y < portrait_height; ++y) {
    std::array<JSAMPLE, portrait_width> row{};
    for (unsigned x = 0; x < portrait_width; ++x) {
      row.at(x) = grey_at(x, y);
    }
    JSAMPROW rows = row.data();
    jpeg_write_scanlines(&jpeg, &rows, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  const Owned<unsigned char, std::free> owner(output);
  return {output, output + size};
}

}  // namespace

Bytes draw_portrait() {
  const std::size_t bare = compress_portrait(0).size();
  return compress_portrait(bare < portrait_size ? portrait_size - bare : 0);
}

}  // namespace belpic::simulator

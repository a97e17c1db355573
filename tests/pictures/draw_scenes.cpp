// Draws made-up pictures of made-up ISI+ cards, the same ones for the same numbers.
// Usage: draw-scenes FOLDER FIRST COUNT
// Each NUMBER-KIND.jpg has its document in NUMBER-KIND.xml and its digits in NUMBER-KIND.txt.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <numbers>
#include <random>

#include <jpeglib.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "support/process.hpp"

namespace belpic::test {
namespace {

struct Kind {
  const char* name;
  int width;
  int height;
  double fewest_pixels_a_millimetre;
  double most_pixels_a_millimetre;
  bool is_photo;
  bool has_shadow = false;
  bool is_inverted = false;
};

constexpr auto kinds = std::to_array<Kind>({
    {"photo", 4000, 3000, 10, 28, true},
    {"scan", 2480, 3508, 11.8, 11.8, false},
    {"screenshot", 1170, 2532, 8.5, 11, false},
    {"shadow", 3264, 2448, 11, 23, true, true},
    {"inverted", 1170, 2532, 8.5, 11, false, false, true},
    {"small", 1600, 1200, 8.5, 11.5, true},
    {"fax", 1654, 2339, 7.9, 7.9, false},
});

/// The standard's distributions differ between libraries; its generator does not.
class Dice {
 public:
  explicit Dice(unsigned seed) : generator_(seed) {}
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(generator_()) / 0x1p32;
  }
  int below(int limit) { return static_cast<int>(between(0, limit)); }

 private:
  std::mt19937 generator_;
};

struct Modules {
  std::vector<std::string> rows;

  /// `x` and `y` run from 0 to 1 across the symbol.
  [[nodiscard]] bool is_dark(double x, double y, std::size_t columns) const {
    if (x < 0 || y < 0 || x >= 1 || y >= 1) {
      return false;
    }
    const std::string& row = rows[static_cast<std::size_t>(y * static_cast<double>(rows.size()))];
    return row[static_cast<std::size_t>(x * static_cast<double>(columns))] == '1';
  }
};

Modules encoded_by_zint(const std::string& options) {
  Modules modules;
  const std::string dump = run("zint --dump " + options).output;
  for (const std::string_view line : split(dump, "\n")) {
    std::string& row = modules.rows.emplace_back();
    for (const char digit : without(line, " ")) {
      for (const int bit : {8, 4, 2, 1}) {
        row += (std::stoi(std::string(1, digit), nullptr, 16) & bit) != 0 ? '1' : '0';
      }
    }
  }
  return modules;
}

/// Writes what the card says beside the picture, and returns its two symbols.
std::pair<Modules, Modules> make_card(Dice& dice, const std::string& stem) {
  // Serial 000 of a national number is never issued.
  const std::string born =
      "15" + zero_padded(1 + dice.below(12), 2) + zero_padded(1 + dice.below(28), 2) + "000";
  const std::string national =
      born + zero_padded(static_cast<int>(97 - std::stoll('2' + born) % 97), 2);
  const int body = 50'000'000 + dice.below(40'000'000);
  const std::string number = std::to_string(body) + zero_padded(body % 97, 2);
  const std::array names{"Zoë", "Jan", "Marie-Hélène Françoise", "Youssef Ilyas Amir"};
  const std::string start = R"(<isi c="2024-01-02T03:04:05.678Z"><identity><ssin>)" + national +
                            "</ssin><ln>Exemple</ln><gn>" +
                            names.at(static_cast<std::size_t>(dice.below(4))) +
                            "</gn><b>2015</b><g>F</g></identity><card><n>" + number +
                            "</n><s>2024-01-03</s><e>2999-12-31</e></card>";
  const std::string hash =
      run("printf %s " + shell_word(start + "</isi>") + " | openssl sha1 -binary | base64").output;
  write_file(stem + ".xml", start + "<i>" + std::string(trimmed(hash)) + "</i></isi>");
  write_file(stem + ".txt", national + '0' + number);
  return {encoded_by_zint("-b DATAMATRIX --binary --square -i " + shell_word(stem + ".xml")),
          encoded_by_zint("-b CODE128 -d " + national + '0' + number)};
}

/// Rows of marks that are as busy as print. Millimetres.
bool is_print(double x, double y) {
  const auto mark =
      static_cast<unsigned>(x * 3.5) * 2654435761U ^ static_cast<unsigned>(y * 3.5) * 40503U;
  return std::fmod(y, 4.5) < 2.2 && static_cast<int>(x / 1.7) % 7 != 0 &&
         (mark * 2246822519U >> 20U) % 8 < 3;
}

class Scene {
 public:
  Scene(const Kind& kind, Dice& dice, const std::string& stem)
      : kind_(kind),
        dice_(dice),
        symbols_(make_card(dice, stem)),
        scale_(dice.between(kind.fewest_pixels_a_millimetre, kind.most_pixels_a_millimetre)),
        turn_(kind.width == 1170 ? dice.below(2) * std::numbers::pi / 2
                                 : dice.between(0, 2 * std::numbers::pi)),
        x_(dice.between(51 * scale_, kind.width - 51 * scale_)),
        y_(dice.between(51 * scale_, kind.height - 51 * scale_)),
        slant_(kind.is_photo ? dice.between(-0.002, 0.002) : 0),
        desk_(kind.is_photo ? dice.between(40, 200) : 250),
        shadow_turn_(dice.between(0, 2 * std::numbers::pi)),
        shadow_offset_(dice.between(-25, 25) * scale_) {}

  [[nodiscard]] Bytes draw() const {
    const auto width = static_cast<std::size_t>(kind_.width);
    std::vector<float> light(width * static_cast<std::size_t>(kind_.height));
    for (std::size_t at = 0; at < light.size(); ++at) {
      const auto x = static_cast<double>(at % width);
      const double y = std::floor(static_cast<double>(at) / kind_.width);
      light[at] = static_cast<float>(
          (grey_at(x, y) + grey_at(x + 0.5, y) + grey_at(x, y + 0.5) + grey_at(x + 0.5, y + 0.5)) /
          4);
    }
    for (int blur = kind_.is_photo ? 1 + dice_.below(static_cast<int>(scale_ / 6)) : 0; blur > 0;
         --blur) {
      for (const std::size_t step : {std::size_t{1}, width}) {
        const std::vector<float> before = light;
        for (std::size_t at = step; at + step < light.size(); ++at) {
          light[at] = (before[at - step] + 2 * before[at] + before[at + step]) / 4;
        }
      }
    }
    Bytes pixels;
    const double grain = kind_.is_photo ? 9 : 2;
    for (const float value : light) {
      const double grey = std::clamp(value + dice_.between(-grain, grain), 0.0, 255.0);
      pixels.push_back(static_cast<std::uint8_t>(kind_.is_inverted ? 255 - grey : grey));
    }
    return pixels;
  }

 private:
  [[nodiscard]] double grey_at(double x, double y) const {
    const double along = ((x - x_) * cosine_ + (y - y_) * sine_) / scale_;
    const double across = ((y - y_) * cosine_ - (x - x_) * sine_) / scale_;
    const double depth = std::max(0.2, 1 + slant_ * (along + across));
    const double u = along / depth + 42.8;
    const double v = across / depth + 27;
    double grey = 0;
    if (u >= 0 && u < 85.6 && v >= 0 && v < 54) {
      const bool is_ink =
          symbols_.first.is_dark((u - 50) / 21, (v - 22) / 21, symbols_.first.rows.size()) ||
          symbols_.second.is_dark((v - 5) / 44, (u - 5) / 10, 156) ||
          (u > 21 && u < 75 && v > 3 && v < 13 && is_print(u, v));
      grey = is_ink ? 35 : 225;
    } else if (kind_.is_photo) {
      grey = desk_ + 12 * std::abs(std::fmod((x + 3 * y) / 45, 2) - 1);
    } else {
      grey = (u < -3 || u > 89 || v < -3 || v > 57) && y > kind_.height * 0.6 &&
                     is_print(x / scale_, y / scale_)
                 ? 30
                 : desk_;
    }
    const bool is_shaded =
        kind_.has_shadow && (x - x_) * shadow_cosine_ + (y - y_) * shadow_sine_ > shadow_offset_;
    return is_shaded ? 0.35 * grey : grey;
  }

  const Kind& kind_;
  Dice& dice_;
  std::pair<Modules, Modules> symbols_;
  double scale_;
  double turn_;
  double x_;
  double y_;
  double slant_;
  double desk_;
  double shadow_turn_;
  double shadow_offset_;
  double cosine_ = std::cos(turn_);
  double sine_ = std::sin(turn_);
  double shadow_cosine_ = std::cos(shadow_turn_);
  double shadow_sine_ = std::sin(shadow_turn_);
};

void save_jpeg(const std::string& path, const Kind& kind, Bytes pixels) {
  jpeg_error_mgr errors{};
  jpeg_compress_struct jpeg{.err = jpeg_std_error(&errors)};
  jpeg_create_compress(&jpeg);
  const Owned<FILE, fclose> file(std::fopen(path.c_str(), "wb"));
  jpeg_stdio_dest(&jpeg, file.get());
  jpeg.image_width = static_cast<JDIMENSION>(kind.width);
  jpeg.image_height = static_cast<JDIMENSION>(kind.height);
  jpeg.input_components = 1;
  jpeg.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 80, TRUE);
  jpeg_start_compress(&jpeg, TRUE);
  for (JSAMPROW row = pixels.data(); jpeg.next_scanline < jpeg.image_height; row += kind.width) {
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
}

}  // namespace
}  // namespace belpic::test

int main(int count, char** arguments) try {
  using namespace belpic::test;
  const std::vector<std::string> words(arguments, arguments + count);
  const int first = std::stoi(words.at(2));
  for (int number = first; number < first + std::stoi(words.at(3)); ++number) {
    const Kind& kind = kinds.at(static_cast<std::size_t>(number) % kinds.size());
    const std::string stem = words.at(1) + '/' + std::to_string(number) + '-' + kind.name;
    Dice dice(static_cast<unsigned>(number));
    save_jpeg(stem + ".jpg", kind, Scene(kind, dice, stem).draw());
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

#include "isiplus/image.hpp"

#include <array>
#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>
// jerror.h needs jpeglib.h first.
#include <jerror.h>
#include <png.h>

#include "base/bytes.hpp"
#include "base/scope.hpp"
#include "base/text.hpp"
#include "belpic/isiplus.hpp"

namespace belpic::isiplus {
namespace {

constexpr std::size_t max_pixels = 100'000'000;

/// A camera makes about ten. Thousands of them would keep the decoder busy for hours.
constexpr int max_jpeg_scans = 100;

/// A progressive JPEG is held whole, at two bytes a pixel and colour.
constexpr long max_jpeg_memory = 400L << 20;

bool is_png(ByteView file) {
  return text_of(file).starts_with("\x89PNG");
}

Image blank_image(std::size_t width, std::size_t height) {
  if (width * height > max_pixels) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the picture is {} by {}, past the limit of 100 megapixels",
                           {std::to_string(width), std::to_string(height)}));
  }
  return {width, height, Bytes(width * height, 0xFF)};
}

[[noreturn]] void reject_picture(const Message& why) {
  throw Failure(ErrorCode::bad_input, sentence("the picture cannot be decoded: {}", {why}));
}

Image decode_png(ByteView file) {
  png_image png{.version = PNG_IMAGE_VERSION};
  const Finally release([&png] { png_image_free(&png); });
  if (png_image_begin_read_from_memory(&png, file.data(), file.size()) == 0) {
    reject_picture(png.message);
  }
  Image image = blank_image(png.width, png.height);  // What is transparent stays white.
  png.format = PNG_FORMAT_GRAY;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  if (png_image_finish_read(&png, nullptr, image.pixels.data(), 0, nullptr) == 0) {
    reject_picture(png.message);
  }
  return image;
}

/// libjpeg reports an error by a callback that must not return.
class JpegReader : Pinned {
 public:
  JpegReader() {
    jpeg_.err = jpeg_std_error(&errors_);
    errors_.error_exit = [](j_common_ptr common) {
      auto& self = *static_cast<JpegReader*>(common->client_data);
      self.errors_.format_message(common, self.message_.data());
      std::longjmp(self.escape_, 1);  // NOLINT(cert-err52-cpp): C frames cannot be unwound.
    };
    errors_.output_message = [](j_common_ptr) {};
    jpeg_.client_data = this;
    attempt([this] { jpeg_create_decompress(&jpeg_); });
  }

  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Image read(ByteView file) {
    attempt([&] {
      jpeg_mem_src(&jpeg_, file.data(), file.size());
      jpeg_read_header(&jpeg_, TRUE);
    });
    Image image = blank_image(jpeg_.image_width, jpeg_.image_height);
    progress_.progress_monitor = [](j_common_ptr common) {
      if (static_cast<JpegReader*>(common->client_data)->jpeg_.input_scan_number > max_jpeg_scans) {
        common->err->msg_code = JERR_BAD_PROG_SCRIPT;
        common->err->error_exit(common);
      }
    };
    jpeg_.progress = &progress_;
    const bool is_inks = jpeg_.jpeg_color_space == JCS_CMYK || jpeg_.jpeg_color_space == JCS_YCCK;
    jpeg_.out_color_space = is_inks ? JCS_CMYK : JCS_GRAYSCALE;
    jpeg_.mem->max_memory_to_use = max_jpeg_memory;
    Bytes inks(4 * image.width);
    attempt([&] {
      jpeg_start_decompress(&jpeg_);
      while (jpeg_.output_scanline < image.height) {
        std::uint8_t* const grey = &image.pixels[jpeg_.output_scanline * image.width];
        JSAMPROW row = is_inks ? inks.data() : grey;
        jpeg_read_scanlines(&jpeg_, &row, 1);
        // Adobe's way, in which 0 is full ink. The other way gives a negative, which reads as well.
        for (std::size_t x = 0; is_inks && x < image.width; ++x, row += 4) {
          grey[x] = static_cast<std::uint8_t>((row[0] + row[1] + row[2]) * row[3] / (3 * 0xFF));
        }
      }
    });
    return image;
  }

 private:
  /// `calls` must hold nothing that has a destructor.
  template <class Calls>
  void attempt(Calls calls) {
    if (setjmp(escape_) != 0) {  // NOLINT(cert-err52-cpp)
      reject_picture(
          errors_.msg_code == JERR_NO_BACKING_STORE
              ? phrase("it is a progressive JPEG that would take more than the limit of 400 MiB")
              : message_.data());
    }
    calls();
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf escape_{};
  std::array<char, JMSG_LENGTH_MAX> message_{};
};

}  // namespace

bool is_picture(ByteView start_of_file) {
  return is_png(start_of_file) || text_of(start_of_file).starts_with("\xFF\xD8\xFF");
}

Image decode_image(ByteView file) {
  if (!is_picture(file)) {
    reject_picture(sentence("it is neither PNG nor JPEG"));
  }
  return is_png(file) ? decode_png(file) : JpegReader().read(file);
}

}  // namespace belpic::isiplus

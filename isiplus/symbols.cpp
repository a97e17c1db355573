// The only file that knows zxing, whose names differ between its versions 1, 2 and 3.

#include "isiplus/symbols.hpp"

#include <algorithm>

#define ZX_USE_UTF8  // Or version 1 prints a notice while it compiles.
#include <ZXing/ReadBarcode.h>

namespace belpic::isiplus {
namespace {

#if __has_include(<ZXing/ReaderOptions.h>)
using ZxingOptions = ZXing::ReaderOptions;
#else
using ZxingOptions = ZXing::DecodeHints;
#endif

std::vector<Symbol> read_symbols(const Image& image, ZxingOptions options) {
  options.setTryHarder(true).setTryDownscale(false);
  const ZXing::ImageView view(image.pixels.data(), static_cast<int>(image.width),
                              static_cast<int>(image.height), ZXing::ImageFormat::Lum);
  std::vector<Symbol> symbols;
  for (const auto& found : ZXing::ReadBarcodes(view, options)) {
    // The bytes, because zxing's guess at their encoding is often wrong.
    Symbol& symbol = symbols.emplace_back(Symbol{{found.bytes().begin(), found.bytes().end()}});
    std::ranges::transform(found.position(), symbol.corners.begin(), [](auto corner) {
      return Point{static_cast<double>(corner.x), static_cast<double>(corner.y)};
    });
  }
  return symbols;
}

}  // namespace

std::vector<Symbol> read_matrices(const Image& black_and_white) {
  ZxingOptions options;
  options.setFormats(ZXing::BarcodeFormat::DataMatrix).setTryRotate(true);
  return read_symbols(black_and_white, options.setBinarizer(ZXing::Binarizer::FixedThreshold));
}

std::vector<Symbol> read_bars(const Image& image) {
  ZxingOptions options;
  return read_symbols(image, options.setFormats(ZXing::BarcodeFormat::Code128).setTryRotate(false));
}

}  // namespace belpic::isiplus

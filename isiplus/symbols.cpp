// The only file that knows zxing, whose names differ between its versions 1, 2 and 3.

#include "isiplus/symbols.hpp"

#include <ZXing/ReadBarcode.h>

namespace belpic::isiplus {
namespace {

#if __has_include(<ZXing/ReaderOptions.h>)
using ZxingOptions = ZXing::ReaderOptions;
#else
using ZxingOptions = ZXing::DecodeHints;
#endif

}  // namespace

std::vector<Symbol> read_symbols(const Image& image) {
  ZxingOptions options;
  options.setFormats(ZXing::BarcodeFormat::DataMatrix | ZXing::BarcodeFormat::Code128);
  options.setTryHarder(true).setTryRotate(true).setTryDownscale(false);
  const ZXing::ImageView view(image.pixels.data(), static_cast<int>(image.width),
                              static_cast<int>(image.height), ZXing::ImageFormat::Lum);
  std::vector<Symbol> symbols;
  for (const auto& found : ZXing::ReadBarcodes(view, options)) {
    // The bytes, because zxing's guess at their encoding is often wrong.
    symbols.push_back({found.format() == ZXing::BarcodeFormat::DataMatrix,
                       {found.bytes().begin(), found.bytes().end()},
                       found.orientation()});
  }
  return symbols;
}

}  // namespace belpic::isiplus

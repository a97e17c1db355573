#pragma once

#include <map>
#include <string>

namespace belpic::signing {

/// In thousandths of the font's size.
struct Glyph {
  std::string path;  ///< PDF's operators for its outline.
  long width = 0;
};

/// From the system's fonts: DejaVu Sans, or another that has the character. Throws if none has.
[[nodiscard]] std::map<char32_t, Glyph> glyphs_for(const std::u32string& text);

}  // namespace belpic::signing

#pragma once

#include "pdf/update.hpp"
#include "pictures/handwriting.hpp"
#include "signing/stamp_place.hpp"
#include "signing/typeface.hpp"

// How a signature's widget looks. It never has a background, so it hides nothing.
namespace belpic::signing {

/// Lines in a Type 3 font of just their characters. PDF's own fonts lack most accented letters.
class Stamp {
 public:
  Stamp(const std::vector<std::string>& lines, std::optional<pictures::Handwriting> picture);

  /// With its frame.
  [[nodiscard]] std::pair<double, double> size_in_letters() const;

  /// The value of /AP for a widget with that box, upright as the page is shown.
  [[nodiscard]] std::string draw(const pdf::Page& page, const pdf::Box& box, bool is_on_dark,
                                 pdf::PdfUpdate& update) const;

 private:
  /// Its room left of the text, with the gap between them.
  [[nodiscard]] double indent_in_letters() const;
  [[nodiscard]] std::string add_picture(pdf::PdfUpdate& update) const;
  [[nodiscard]] std::string drawing(double width, double height, bool is_on_dark) const;
  [[nodiscard]] std::string add_font(pdf::PdfUpdate& update) const;

  std::map<char32_t, Glyph> glyphs_;
  std::vector<std::u32string> lines_;
  std::optional<pictures::Handwriting> picture_;
};

/// The value of /AP for an invisible widget. PDF/A wants one even so.
[[nodiscard]] std::string no_stamp(pdf::PdfUpdate& update);

}  // namespace belpic::signing

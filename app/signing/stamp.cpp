#include "signing/stamp.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr const char* glyph_bounds = "-1000 -500 2000 1300";

// In letters.
constexpr double line_height = 1.35;
constexpr double padding = 0.7;

std::pair<double, double> letters_for(const pictures::Handwriting& picture) {
  constexpr double most_wide = 12;
  constexpr double most_high = 3 * line_height;
  const auto width = static_cast<double>(picture.width);
  const auto height = static_cast<double>(picture.height);
  const double scale = std::min(most_wide / width, most_high / height);
  return {scale * width, scale * height};
}

std::u32string characters_in(const std::string& text) {
  const std::string wide = recode(printable(text), "UTF-8", "WCHAR_T").value();
  std::u32string characters(wide.size() / sizeof(char32_t), 0);
  std::memcpy(characters.data(), wide.data(), wide.size());
  return characters;
}

std::string appearance(PdfEntries form, const std::string& drawing, PdfUpdate& update) {
  form.insert({{"/Type", "/XObject"}, {"/Subtype", "/Form"}});
  return "<< /N " + update.add_stream(form, drawing) + " >>";
}

}  // namespace

Stamp::Stamp(const std::vector<std::string>& lines, std::optional<pictures::Handwriting> picture)
    : glyphs_(glyphs_for(characters_in(joined(lines, "")))), picture_(std::move(picture)) {
  std::ranges::transform(lines, std::back_inserter(lines_), characters_in);
  if (glyphs_.size() > 256) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the stamp has more than the limit of 256 different characters"));
  }
}

std::pair<double, double> Stamp::size_in_letters() const {
  long widest = 0;
  for (const std::u32string& line : lines_) {
    long width = 0;
    for (const char32_t character : line) {
      width += glyphs_.at(character).width;
    }
    widest = std::max(widest, width);
  }
  return {static_cast<double>(widest) / 1000 + 2 * padding + indent_in_letters(),
          line_height * static_cast<double>(lines_.size()) + 2 * padding};
}

double Stamp::indent_in_letters() const {
  return picture_ ? letters_for(*picture_).first + padding : 0;
}

// A mask is painted in the colour of the text, and only where there is ink.
std::string Stamp::add_picture(PdfUpdate& update) const {
  return picture_ ? "/XObject << /Ink " +
                        update.add_stream({{"/Type", "/XObject"},
                                           {"/Subtype", "/Image"},
                                           {"/ImageMask", "true"},
                                           {"/Decode", "[1 0]"},
                                           {"/Width", std::to_string(picture_->width)},
                                           {"/Height", std::to_string(picture_->height)}},
                                          picture_->rows) +
                        " >> "
                  : "";
}

// It is drawn with letters of size 10, and readers scale it to the box.
std::string Stamp::draw(const Page& page, const Box& box, bool is_on_dark,
                        PdfUpdate& update) const {
  const auto [letters_wide, letters_high] = size_in_letters();
  const auto [width, height] = page.degrees % 180 == 0 ? std::pair(box.width(), box.height())
                                                       : std::pair(box.height(), box.width());
  const double letter = std::min(
      {1.5 * letter_size_on(page) / page.unit(), width / letters_wide, height / letters_high});
  constexpr std::array turns{"1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0"};
  const std::string font = add_font(update);
  const std::string resources = "<< /Font << /F1 " + font + " >> " + add_picture(update) + ">>";
  return appearance(
      {{"/BBox", fmt::format("[0 0 {:.2f} {:.2f}]", 10 * width / letter, 10 * height / letter)},
       {"/Matrix", fmt::format("[{} 0 0]", turns.at(static_cast<std::size_t>(page.degrees / 90)))},
       {"/Resources", resources}},
      drawing(10 * width / letter, 10 * height / letter, is_on_dark), update);
}

// Grey is the one colour that fits every PDF/A.
std::string Stamp::drawing(double width, double height, bool is_on_dark) const {
  std::string text = fmt::format(
      "q {} 0.75 w 0.5 0.5 {:.2f} {:.2f} re S BT /F1 10 Tf {:.2f} TL {:.2f} {:.2f} Td\n",
      is_on_dark ? "1 g 0.8 G" : "0 g 0.35 G", width - 1, height - 1, 10 * line_height,
      10 * (padding + indent_in_letters()),
      (height + 10 * size_in_letters().second) / 2 - 10 * (padding + 1));
  for (const std::u32string& line : lines_) {
    Bytes codes;
    for (const char32_t character : line) {
      codes.push_back(
          static_cast<std::uint8_t>(std::distance(glyphs_.begin(), glyphs_.find(character))));
    }
    text += '<' + to_hex(codes) + "> Tj T*\n";
  }
  text += "ET ";
  if (picture_) {
    const auto [wide, high] = letters_for(*picture_);
    text += fmt::format("{:.2f} 0 0 {:.2f} {:.2f} {:.2f} cm /Ink Do ", 10 * wide, 10 * high,
                        10 * padding, (height - 10 * high) / 2);
  }
  return text + 'Q';
}

std::string Stamp::add_font(PdfUpdate& update) const {
  PdfEntries procedures;
  std::string names;
  std::string widths;
  std::string meanings;
  for (const auto& [character, glyph] : glyphs_) {
    const std::string wide(reinterpret_cast<const char*>(&character), sizeof character);
    meanings += fmt::format("1 beginbfchar <{:02X}> <{}> endbfchar\n", procedures.size(),
                            to_hex(view_of(recode(wide, "WCHAR_T", "UTF-16BE").value())));
    const std::string name = fmt::format("/uni{:04X}", static_cast<std::uint32_t>(character));
    procedures[name] =
        update.add_stream({}, fmt::format("{} 0 {} d1\n{}{}", glyph.width, glyph_bounds, glyph.path,
                                          glyph.path.empty() ? "" : "f"));
    names += name;
    widths += ' ' + std::to_string(glyph.width);
  }
  const std::string to_unicode = update.add_stream(
      {},
      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Stamp def "
      "/CMapType 2 def\n"
      "1 begincodespacerange <00> <FF> endcodespacerange\n" +
          meanings + "endcmap CMapName currentdict /CMap defineresource pop end end");
  return update.add(dictionary_text({{"/Type", "/Font"},
                                     {"/Subtype", "/Type3"},
                                     {"/FontBBox", fmt::format("[{}]", glyph_bounds)},
                                     {"/FontMatrix", "[0.001 0 0 0.001 0 0]"},
                                     {"/CharProcs", dictionary_text(procedures)},
                                     {"/Encoding", "<< /Differences [0 " + names + "] >>"},
                                     {"/FirstChar", "0"},
                                     {"/LastChar", std::to_string(glyphs_.size() - 1)},
                                     {"/Widths", '[' + widths + " ]"},
                                     {"/ToUnicode", to_unicode}}));
}

std::string no_stamp(PdfUpdate& update) {
  return appearance({{"/BBox", "[0 0 0 0]"}}, "", update);
}

}  // namespace belpic::signing

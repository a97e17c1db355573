#include "signing/stamp.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "signing/typeface.hpp"

namespace belpic::signing {
namespace {

// Points, and multiples of the letters' size.
constexpr double usual_letter_size = 9;
constexpr double page_margin = 24;
constexpr double line_height = 1.35;
constexpr double padding = 0.7;

std::u32string characters_in(const std::string& text) {
  const std::string wide = recode(printable(text), "UTF-8", "WCHAR_T").value();
  std::u32string characters(wide.size() / sizeof(char32_t), 0);
  std::memcpy(characters.data(), wide.data(), wide.size());
  return characters;
}

/// The lines in a Type 3 font of just their characters. PDF's own fonts lack most accented letters.
class Lettering {
 public:
  explicit Lettering(const std::vector<std::string>& lines)
      : glyphs_(glyphs_for(characters_in(joined(lines, "")))) {
    std::ranges::transform(lines, std::back_inserter(lines_), characters_in);
    if (glyphs_.size() > 256) {
      throw Error(ErrorCode::bad_input,
                  sentence("the stamp has more than the limit of 256 different characters"));
    }
  }

  /// With the padding, for letters of size 1.
  [[nodiscard]] double height() const {
    return line_height * static_cast<double>(lines_.size()) + 2 * padding;
  }
  [[nodiscard]] double width() const {
    long widest = 0;
    for (const std::u32string& line : lines_) {
      long width = 0;
      for (const char32_t character : line) {
        width += glyphs_.at(character).width;
      }
      widest = std::max(widest, width);
    }
    return static_cast<double>(widest) / 1000 + 2 * padding;
  }

  [[nodiscard]] std::string drawn_in(double box_width, double box_height) const {
    const double size =
        std::min({1.5 * usual_letter_size, box_width / width(), box_height / height()});
    std::string text = fmt::format(
        "q 1 g 0.1 0.25 0.5 RG 0.75 w 0.5 0.5 {:.2f} {:.2f} re B 0 g BT /F1 {:.3f} Tf {:.3f} TL "
        "{:.2f} {:.2f} Td\n",
        box_width - 1, box_height - 1, size, size * line_height, size * padding,
        (box_height + size * height()) / 2 - size * (padding + 1));
    for (const std::u32string& line : lines_) {
      Bytes codes;
      for (const char32_t character : line) {
        codes.push_back(
            static_cast<std::uint8_t>(std::distance(glyphs_.begin(), glyphs_.find(character))));
      }
      text += '<' + to_hex(codes) + "> Tj T*\n";
    }
    return text + "ET Q";
  }

  std::string add_font(PdfUpdate& update) const {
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
          update.add_stream({}, fmt::format("{} 0 {} d1\n{}{}", glyph.width, bounds, glyph.path,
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
                                       {"/FontBBox", fmt::format("[{}]", bounds)},
                                       {"/FontMatrix", "[0.001 0 0 0.001 0 0]"},
                                       {"/CharProcs", dictionary_text(procedures)},
                                       {"/Encoding", "<< /Differences [0 " + names + "] >>"},
                                       {"/FirstChar", "0"},
                                       {"/LastChar", std::to_string(glyphs_.size() - 1)},
                                       {"/Widths", '[' + widths + " ]"},
                                       {"/ToUnicode", to_unicode}}));
  }

 private:
  static constexpr const char* bounds = "-1000 -500 2000 1300";

  std::map<char32_t, Glyph> glyphs_;
  std::vector<std::u32string> lines_;
};

bool is_sideways(const Page& page) {
  return page.degrees % 180 != 0;
}

/// From a box on the page as it is shown, whose origin is its bottom left.
Box on_page(const Page& page, const Box& shown) {
  const Box& edge = page.box;
  switch (page.degrees) {
    case 90:
      return {edge.urx - shown.ury, edge.lly + shown.llx, edge.urx - shown.lly,
              edge.lly + shown.urx};
    case 180:
      return {edge.urx - shown.urx, edge.ury - shown.ury, edge.urx - shown.llx,
              edge.ury - shown.lly};
    case 270:
      return {edge.llx + shown.lly, edge.ury - shown.urx, edge.llx + shown.ury,
              edge.ury - shown.llx};
    default:
      return {edge.llx + shown.llx, edge.lly + shown.lly, edge.llx + shown.urx,
              edge.lly + shown.ury};
  }
}

/// Its width and height as the page is shown.
std::pair<double, double> shown_size(const Page& page, const Box& box) {
  const std::pair size(box.urx - box.llx, box.ury - box.lly);
  return is_sideways(page) ? std::pair(size.second, size.first) : size;
}

Box free_box(const Page& page, const Lettering& lettering) {
  const auto [page_width, page_height] = shown_size(page, page.box);
  if (page_width < 1 || page_height < 1) {
    throw_damaged(sentence("the page has no size"));
  }
  const double margin = std::min({page_margin, page_width / 20, page_height / 20});
  const double size = std::min({usual_letter_size, (page_width - 2 * margin) / lettering.width(),
                                (page_height - 2 * margin) / lettering.height()});
  const auto at_step = [&, right = page_width - margin](int step) {
    const double bottom = margin + 4 * step;
    return on_page(page, {right - size * lettering.width(), bottom, right,
                          bottom + size * lettering.height()});
  };
  const std::vector<PdfObject> annotations = items_of(entry_of(page.object, "/Annots"));
  constexpr int most_steps = 1000;
  for (int step = 0;
       step < most_steps && 2 * margin + 4 * step + size * lettering.height() < page_height;
       ++step) {
    const Box box = at_step(step);
    if (std::ranges::none_of(annotations, [&box](const PdfObject& annotation) {
          const auto taken = entry_of(annotation, "/Subtype").isNameAndEquals("/Widget")
                                 ? box_of(annotation)
                                 : std::nullopt;
          return taken && taken->llx < box.urx && box.llx < taken->urx && taken->lly < box.ury &&
                 box.lly < taken->ury;
        })) {
      return box;
    }
  }
  return at_step(0);
}

PdfEntries look_of(const Box& box, PdfEntries form, const std::string& drawing, PdfUpdate& update) {
  form.insert({{"/Type", "/XObject"}, {"/Subtype", "/Form"}});
  return {
      {"/Rect", fmt::format("[{:.2f} {:.2f} {:.2f} {:.2f}]", box.llx, box.lly, box.urx, box.ury)},
      {"/AP", "<< /N " + update.add_stream(form, drawing) + " >>"}};
}

}  // namespace

std::optional<Box> box_of(const PdfObject& widget) {
  PdfObject corners = entry_of(widget, "/Rect");
  const Box box = corners.isRectangle() ? corners.getArrayAsRectangle() : Box();
  return box.urx - box.llx >= 1 && box.ury - box.lly >= 1 ? std::optional(box) : std::nullopt;
}

PdfEntries stamp_on(const Page& page, const std::optional<Box>& box,
                    const std::vector<std::string>& lines, PdfUpdate& update) {
  const Lettering lettering(lines);
  const Box place = box ? *box : free_box(page, lettering);
  const auto [width, height] = shown_size(page, place);
  constexpr std::array turns{"1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0"};
  return look_of(
      place,
      {{"/BBox", fmt::format("[0 0 {:.2f} {:.2f}]", width, height)},
       {"/Matrix", fmt::format("[{} 0 0]", turns.at(static_cast<std::size_t>(page.degrees / 90)))},
       {"/Resources", "<< /Font << /F1 " + lettering.add_font(update) + " >> >>"}},
      lettering.drawn_in(width, height), update);
}

// PDF/A wants an appearance even so.
PdfEntries no_stamp(PdfUpdate& update) {
  return look_of({}, {{"/BBox", "[0 0 0 0]"}}, "", update);
}

}  // namespace belpic::signing

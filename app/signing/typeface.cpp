#include "signing/typeface.hpp"

#include <fmt/format.h>
#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <freetype/ftoutln.h>

#include "base/scope.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::signing {
namespace {

using Face = Owned<FT_FaceRec, FT_Done_Face>;

Face face_with(char32_t character, FcConfig* fonts, FT_Library library) {
  const Owned<FcCharSet, FcCharSetDestroy> needed(FcCharSetCreate());
  FcCharSetAddChar(needed.get(), character);
  const Owned<FcPattern, FcPatternDestroy> wish(
      FcNameParse(reinterpret_cast<const FcChar8*>("DejaVu Sans:outline=true:color=false")));
  FcPatternAddCharSet(wish.get(), FC_CHARSET, needed.get());
  FcConfigSubstitute(fonts, wish.get(), FcMatchPattern);
  FcDefaultSubstitute(wish.get());
  FcResult result = FcResultNoMatch;
  const Owned<FcPattern, FcPatternDestroy> match(FcFontMatch(fonts, wish.get(), &result));
  FcChar8* file = nullptr;
  int index = 0;
  FT_Face face = nullptr;
  if (match && FcPatternGetString(match.get(), FC_FILE, 0, &file) == FcResultMatch) {
    FcPatternGetInteger(match.get(), FC_INDEX, 0, &index);
    FT_New_Face(library, reinterpret_cast<const char*>(file), index, &face);
  }
  return Face(face);
}

struct Pen {
  long units;
  std::string path;
  FT_Vector at{};

  static int draw(void* self, std::initializer_list<FT_Vector> points, char operation) {
    Pen& pen = *static_cast<Pen*>(self);
    for (const FT_Vector& point : points) {
      pen.path += fmt::format("{} {} ", point.x * 1000 / pen.units, point.y * 1000 / pen.units);
      pen.at = point;
    }
    pen.path += {operation, '\n'};
    return 0;
  }
};

Glyph outline_of(FT_Face face) {
  using Point = const FT_Vector*;
  const FT_Outline_Funcs strokes{
      [](Point to, void* pen) { return Pen::draw(pen, {*to}, 'm'); },
      [](Point to, void* pen) { return Pen::draw(pen, {*to}, 'l'); },
      // PDF has cubic curves only.
      [](Point control, Point to, void* pen) {
        const auto towards = [control](FT_Vector end) {
          return FT_Vector{(end.x + 2 * control->x) / 3, (end.y + 2 * control->y) / 3};
        };
        return Pen::draw(pen, {towards(static_cast<Pen*>(pen)->at), towards(*to), *to}, 'c');
      },
      [](Point first, Point second, Point to, void* pen) {
        return Pen::draw(pen, {*first, *second, *to}, 'c');
      }};
  Pen pen{face->units_per_EM};
  FT_Outline_Decompose(&face->glyph->outline, &strokes, &pen);
  return {pen.path, face->glyph->advance.x * 1000 / pen.units};
}

}  // namespace

std::map<char32_t, Glyph> glyphs_for(const std::u32string& text) {
  const Owned<FcConfig, FcConfigDestroy> fonts(FcInitLoadConfigAndFonts());
  FT_Library library = nullptr;
  FT_Init_FreeType(&library);
  const Owned<FT_LibraryRec_, FT_Done_FreeType> owner(library);
  const Face usual = face_with('a', fonts.get(), library);
  std::map<char32_t, Glyph> glyphs;
  for (const char32_t character : text) {
    const bool is_usual = usual && FT_Get_Char_Index(usual.get(), character) != 0;
    const Face other = is_usual ? nullptr : face_with(character, fonts.get(), library);
    FT_Face face = is_usual ? usual.get() : other.get();
    if (face == nullptr || face->units_per_EM == 0 || FT_Get_Char_Index(face, character) == 0 ||
        FT_Load_Char(face, character, FT_LOAD_NO_SCALE) != 0) {
      throw Failure(ErrorCode::system,
                    sentence("no installed font has the character {} for the stamp; install "
                             "fonts-dejavu-core or fonts-noto",
                             {fmt::format("U+{:04X}", static_cast<std::uint32_t>(character))}));
    }
    glyphs.emplace(character, outline_of(face));
  }
  return glyphs;
}

}  // namespace belpic::signing

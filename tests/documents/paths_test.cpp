#include "fixture.hpp"

// A thing may change only if every path to it may.
namespace belpic::test {
namespace {

/// Two pages with a bit of everything. The trailer's /Info, the metadata and the validation data
/// may change, but here the page draws from them too.
Objects tangled() {
  const auto form = [](const std::string& drawing) {
    return stream_of(drawing, "/Subtype/Form/BBox[0 0 100 100]");
  };
  return {
      {1,
       "<</Type/Catalog/Pages 2 0 R/Metadata 13 0 R/DSS 14 0 R/AcroForm<</Fields[10 0 R 19 0 R]"
       "/DR<</Font<</F 6 0 R>>>>>>/OCProperties<</OCGs[12 0 R]/D<</OFF[]>>>>>>"},
      {2, "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 300 300]>>"},
      {3,
       "<</Type/Page/Parent 2 0 R/Contents 5 0 R/Resources 18 0 R/Annots[8 0 R 10 0 R 19 0 "
       "R]>>"},
      {4, "<</Type/Page/Parent 2 0 R>>"},
      {5,
       stream_of(
           "BT /F 30 Tf 20 250 Td (Pay 100) Tj ET q 40 0 0 40 200 200 cm /I Do Q /M Do /N Do "
           "/OC /L BDC 250 10 30 30 re f EMC /G gs 0 120 m 300 120 l S /H gs 0 140 m 300 140 l S")},
      {6, "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"},
      {7,
       stream_of("A", "/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray")},
      {8, "<</Subtype/Stamp/Rect[100 150 130 180]/AP<</N 9 0 R>>>>"},
      {9, form("0 0 90 90 re f")},
      {10, "<</Subtype/Widget/FT/Tx/T(Price)/V(100)/DA(/F 20 Tf)/Rect[150 150 250 180]>>"},
      {12, "<</Type/OCG/Name(Terms)>>"},
      {13, form("10 10 40 40 re f")},
      {14, "<</LW 2>>"},
      {15, "<</LW 3>>"},
      {18,
       "<</Font<</F 6 0 R>>/XObject<</I 7 0 R/M 13 0 R/N 17 0 R>>/Properties<</L 12 0 R>>"
       "/ExtGState<</G 14 0 R/H 15 0 R>>>>"},
      {19, "<</Subtype/Widget/FT/Sig/T(Other)/Rect[100 50 200 90]>>"},
      {20, form("1 0 0 rg 0 0 100 100 re f")}};
}

struct Edit {
  int object;
  std::string from;
  std::string to;
  std::string reason;
};

const std::vector<Edit>& edits() {
  static const std::vector<Edit> all{
      {5, "100", "900", "page 1 was changed"},
      {6, "Helvetica", "Courier", "page 1 was changed"},
      {7, "\nA\n", "\n~\n", "page 1 was changed"},
      {2, "300]", "200]", "size"},
      {4, "/Parent", "/Rotate 90/Contents 20 0 R/Parent", "page 2 was changed"},
      {2, " 4 0 R]/Count 2", "]/Count 1", "page 2 was removed"},
      {2, "3 0 R 4 0 R", "4 0 R 3 0 R", "rearranged"},
      {4, "/Parent", "/Annots[8 0 R]/Parent", "a note was added on page 2"},
      {8, "/Rect", "/F 2/Rect", "a note on page 1 was changed"},
      {9, "90 90", "20 90", "a note on page 1 was changed"},
      {10, "(100)", "(900)", "the field Price changed from 100 to 900"},
      {19, "/Rect", "/AP<</N 20 0 R>>/Rect", "the field Other was changed"},
      {1, "/OFF[]", "/OFF[12 0 R]", "a layer"},
      {13, "40 40", "80 80", "page 1 was changed"},
      {14, "2", "9", "page 1 was changed"},
      {15, "3", "9", "page 1 was changed"},
      {17, "", stream_of("0 0 90 90 re f", "/Subtype/Form/BBox[0 0 100 100]"),
       "page 1 was changed"}};  // It was missing.
  return all;
}

class Paths : public DocumentTest {
 protected:
  /// As the signed file has it.
  [[nodiscard]] std::string text_of_object(int number) const {
    const std::string start = fmt::format("\n{} 0 obj\n", number);
    const std::size_t at = original.rfind(start) + start.size();
    return objects.contains(number) ? original.substr(at, original.find("\nendobj", at) - at) : "";
  }

  [[nodiscard]] std::string edited(const Edit& edit) const {
    const std::string text = edit.object == 1 ? replace_all(text_of_object(1), "/OFF [ ]", "/OFF[]")
                                              : text_of_object(edit.object);
    return edit.from.empty() ? edit.to : replace_all(text, edit.from, edit.to);
  }

  static std::string look_of(const std::string& document) {
    return picture_of(document, 1, 150).pixels + picture_of(document, 2, 150).pixels;
  }

  const std::string info = "/Info 15 0 R";
  Objects objects = tangled();
  std::string original = signed_copy(with_objects("", objects, info));
};

TEST_F(Paths, EachEditShowsAndIsNamedAsAPersonWouldSeeIt) {
  ASSERT_TRUE(is_verified(original));
  const std::string look = look_of(original);
  for (const Edit& edit : edits()) {
    const std::string document = with_objects(original, {{edit.object, edited(edit)}}, info);
    EXPECT_TRUE(look_of(document) != look) << edit.to;
    const auto signature = judgement_on(document, {}).signatures.at(0).checks;
    EXPECT_TRUE(signature.integrity.holds());
    EXPECT_EQ(signature.changes.status(), CheckStatus::failed) << edit.to;
    EXPECT_THAT(signature.changes.reason.english(), HasSubstr(edit.reason)) << edit.to;
  }
}

TEST_F(Paths, NoUpdateThatRendersDifferentlyIsVerified) {
  const std::string look = look_of(original);
  int verified = 0;
  expect_property(
      [&] {
        std::string document = original;
        bool is_harmless = true;
        for (int count = any_between(1, 3); count > 0; --count) {
          const Edit edit = any_of(edits());
          const int number = any_between(1, 20);
          const int kind = any_between(0, 9);
          is_harmless = is_harmless && kind > 4;
          const std::vector<Objects> changes{
              {{edit.object, edited(edit)}},
              {{edit.object, edited(edit)}, {60, "<</Producer(Editor)>>"}},
              {{number, ""}},
              {{number, text_of_object(any_between(1, 20))}},
              {{number, "null"}},
              {{objects.contains(number) ? number : 5,
                text_of_object(objects.contains(number) ? number : 5)}},
              {{60, "<</Producer(Editor)>>"}}};
          const Objects& change =
              changes.at(static_cast<std::size_t>(kind < 7 ? kind : kind - 2 - kind / 9));
          document = with_objects(document, change, change.contains(60) ? "/Info 60 0 R" : info);
        }
        if (any_between(0, 2) == 0) {
          static_cast<void>(error_from([&] { return document = signed_copy(document); }));
        }
        if (is_verified(document)) {
          ++verified;
          RC_ASSERT(look_of(document) == look);
        } else {
          RC_ASSERT(!is_harmless);
        }
      },
      120);
  EXPECT_GT(verified, 10);
}

TEST_F(Paths, NoChangedByteInASignedRangePasses) {
  const std::string document = signed_copy(with_objects("", one_page()));
  const std::size_t gap_start = document.find("/Contents <") + 10;
  const std::size_t gap_end = document.find('>', gap_start);
  ASSERT_TRUE(is_verified(document));
  for (std::size_t at = 0; at < document.size(); at = at == gap_start ? gap_end : at + 1) {
    std::string changed = document;
    changed[at] = static_cast<char>(view_of(document)[at] ^ (1U << (at % 8)));
    EXPECT_FALSE(is_verified(changed)) << at;
  }
}

TEST_F(Paths, DamageAnywhereIsRefusedOrJudged) {
  const std::string look = look_of(original);
  const std::string update =
      with_objects(original, {{5, text_of_object(5)}, {6, text_of_object(6)}}, info)
          .substr(original.size());
  expect_property([&] {
    const std::string document =
        original + std::string(text_of(damaged(to_bytes(view_of(update)))));
    if (is_verified(document)) {
      RC_ASSERT(look_of(document) == look);
    }
  });
}

}  // namespace
}  // namespace belpic::test

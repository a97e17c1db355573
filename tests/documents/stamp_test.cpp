#include "fixture.hpp"
#include "pdf/pages.hpp"

namespace belpic::test {
namespace {

using Stamps = DocumentTest;

std::string any_box(int left, int bottom, int right, int top) {
  return any_between(0, 1) == 0 ? fmt::format("[{} {} {} {}]", left, bottom, right, top)
                                : fmt::format("[{} {} {} {}]", right, bottom, left, top);
}

Objects any_page() {
  const auto [width, height] =
      any_of<std::pair<int, int>>({{595, 842}, {960, 540}, {2480, 3508}, {220, 900}, {60, 85}});
  const int left = any_between(-50, 50);
  const int bottom = any_between(-50, 50);
  const auto edge = [](int size) { return size * any_between(-20, 20) / 100; };
  std::array<std::string, 2> entries;  // Of the page, and of its parent.
  const auto somewhere = [&]() -> std::string& { return entries.at(any_between(0UL, 1UL)); };
  somewhere() += "/MediaBox" + any_box(left, bottom, left + width, bottom + height);
  somewhere() += "/CropBox" + any_box(left + edge(width), bottom + edge(height),
                                      left + width + edge(width), bottom + height + edge(height));
  somewhere() += fmt::format("/Rotate {}", 90 * any_between(-1, 4));
  entries[0] += "/UserUnit " + any_of<std::string>({"1", "1", "0.5", "10"});
  std::string drawing;
  for (int count = any_between(0, 14); count > 0; --count) {
    drawing += fmt::format("{} rg {} {} {} {} re f\n",
                           any_of<std::string>({"0 0 0", "0.95 0.95 0.95", "1 1 0.9", "1 0 0"}),
                           left + any_between(0, width), bottom + any_between(0, height),
                           any_between(1, width / 3), any_between(1, height / 12));
  }
  return {{1, "<</Type/Catalog/Pages 2 0 R>>"},
          {2, "<</Type/Pages/Kids[3 0 R]/Count 1" + entries[1] + ">>"},
          {3, "<</Type/Page/Parent 2 0 R/Contents 4 0 R" + entries[0] + ">>"},
          {4, stream_of(drawing)}};
}

TEST_F(Stamps, ShowWholeAndChangeNoInkedPixel) {
  expect_property(
      [this] {
        std::string document = with_objects("", any_page());
        for (int count = any_between(1, 2); count > 0; --count) {
          const pdf::Picture before = picture_of(document, 1, 700);
          document = signed_copy(document, {.stamp = signing::StampWish()});
          RC_PRE(notices.empty());
          const pdf::Picture after = picture_of(document, 1, 700);
          std::set<int> columns;
          std::set<int> rows;
          int spoiled = 0;
          for (int index = 0; index < before.width * before.height; ++index) {
            const auto at = 3 * static_cast<std::size_t>(index);
            if (before.pixels.compare(at, 3, after.pixels, at, 3) != 0) {
              spoiled += before.pixels.compare(at, 3, "\xFF\xFF\xFF") != 0 ? 1 : 0;
              columns.insert(index % before.width);
              rows.insert(index / before.width);
            }
          }
          RC_ASSERT(spoiled == 0);
          // Upright, large enough to read, and with paper on every side.
          RC_ASSERT(rows.size() >= 25U);
          RC_ASSERT(columns.size() > 2 * rows.size());
          RC_ASSERT(*columns.begin() > 0 && *columns.rbegin() < before.width - 1);
          RC_ASSERT(*rows.begin() > 0 && *rows.rbegin() < before.height - 1);
        }
      },
      25);
}

std::string any_value(int depth) {  // NOLINT(misc-no-recursion)
  switch (any_between(0, depth > 0 ? 3 : 1)) {
    case 0: return fmt::format("{}.{:07}", any_between(-999, 999), any_between(0, 9'999'999));
    case 1:
      return any_of<std::string>({"null", "true", "-.5", "/A#20b#23", "/", R"pdf((a\)\n\351))pdf",
                                  "<FEFF0141>", "2 0 R", "4294967296", "[]"});
    case 2: return '[' + any_value(depth - 1) + ' ' + any_value(depth - 1) + ']';
    default: return "<</K#23 " + any_value(depth - 1) + "/L " + any_value(depth - 1) + ">>";
  }
}

TEST_F(Stamps, OneThatTouchesWhatAnotherSignedIsAnnouncedAndOneThatUncoversIsRefused) {
  Contract form;
  const std::string first = signed_copy(form.save().file());
  EXPECT_TRUE(is_verified(signed_copy(first, {.stamp = signing::StampWish()})));
  EXPECT_THAT(listed(notices).english(), StartsWith("this leaves a signature field empty"));
  EXPECT_FALSE(is_verified(signed_copy(first, {.stamp = signing::StampWish{1, {{0.2, 0.09}}}})));
  EXPECT_THAT(notices.front().english(), HasSubstr("may touch what Ann Example signed"));

  form.set(Contract::content, stream_of("BT /F 24 Tf 320 120 Td (and the car) Tj ET"))
      .add_entries(Contract::seller,
                   "/AP<</N " + form.add(drawing_of("1 g 0 0 200 50 re f")) + ">>");
  const std::string trap = signed_copy(form.save().file());
  EXPECT_THAT(message_from([&] { return signed_copy(trap, {.field = "Seller"}); }),
              HasSubstr("something that was hidden"));
}

TEST_F(Stamps, LeaveEveryObjectAsItWasButForWhatASignatureMayAdd) {
  expect_property(
      [this] {
        const auto extra = [] { return "/Extra " + any_value(3); };
        const std::string form = "<</Fields[4 0 R 5 0 R]" + extra() + ">>";
        const std::string widget = fmt::format("/Subtype/Widget/Rect[300.{} 100 520 160.{}]",
                                               any_between(0, 999999), any_between(0, 999999));
        Objects objects = one_page("/Annots[4 0 R 6 0 R<</Subtype/Link" + extra() + ">>]" + extra(),
                                   extra() + "/AcroForm " + any_of<std::string>({form, "7 0 R"}));
        objects.insert({{4, "<</FT/Sig/T(A)" + widget + extra() + ">>"},
                        {5, "<</FT/Sig/T(B)/Kids[6 0 R]" + extra() + ">>"},
                        {6, "<</Parent 5 0 R" + widget + extra() + ">>"},
                        {7, form}});
        const std::string first = signed_copy(with_objects("", objects));
        const std::string second = signed_copy(
            first, any_of<signing::Request>(
                       {{}, {.field = "A"}, {.field = "B"}, {.stamp = signing::StampWish()}}));
        RC_ASSERT(is_verified(second));

        const Descriptor old_file = file_in_memory(with_objects("", objects));
        const Descriptor new_file = file_in_memory(second);
        pdf::PdfDocument before{pdf::Contents(old_file)};
        pdf::PdfDocument after{pdf::Contents(new_file)};
        const std::function<void(pdf::PdfObject, pdf::PdfObject)> expect_kept = [&](auto old,
                                                                                    auto now) {
          auto entries = pdf::all_entries_of(now);
          for (auto [key, value] : pdf::all_entries_of(old)) {
            RC_ASSERT(entries.contains(key));
            const std::string text = value.unparse();
            if (key == "/AcroForm" && !value.isIndirect()) {
              expect_kept(value, entries[key]);
            } else if (key == "/Annots" || key == "/Fields") {
              RC_ASSERT(entries[key].unparse().starts_with(text.substr(0, text.size() - 1)));
            } else {
              RC_ASSERT(entries[key].unparse() == text);
              RC_ASSERT(pdf::all_entries_of(entries[key]).size() ==
                            pdf::all_entries_of(value).size() ||
                        value.isIndirect());
            }
            entries.erase(key);
          }
          for (const auto& [key, value] : entries) {
            RC_ASSERT(key == "/V" || key == "/AP" || key == "/SigFlags");
          }
        };
        for (const auto& [number, text] : objects) {
          expect_kept(before.object(pdf::ObjectId(number, 0)),
                      after.object(pdf::ObjectId(number, 0)));
        }
      },
      40);
}

}  // namespace
}  // namespace belpic::test

#include "fixture.hpp"
#include "pdf/fields.hpp"

namespace belpic::test {
namespace {

using pdf::entry_of;
using pdf::items_of;

class Tagged : public DocumentTest {
 protected:
  static std::string tagged(const std::string& parents, bool has_top) {
    Contract form;
    form.set(20, fmt::format("<</Type/StructTreeRoot/K {}/ParentTree {}>>",
                             has_top ? "21 0 R" : "[22 0 R]", parents))
        .set(21, "<</S/Document/P 20 0 R/K 22 0 R>>")
        .set(22, fmt::format("<</S/P/P {} 0 R/Pg 3 0 R/K 0>>", has_top ? 21 : 20))
        .set(23, "<</Limits[7 7]/Nums[7[22 0 R]]>>")
        .add_entries(Contract::catalogue, "/StructTreeRoot 20 0 R/MarkInfo<</Marked true>>");
    return form.save().file();
  }

  /// From the signed widget to its element, and from that element's parent back to the widget.
  static void expect_accessible(const std::string& signed_file, const std::string& holder) {
    const Descriptor file = file_in_memory(signed_file);
    pdf::PdfDocument document{pdf::Contents(file)};
    const auto fields = form_tree(document);
    const pdf::PdfObject widget = std::ranges::find_if(fields, [](const pdf::FormField& one) {
                                    return one.is_signature() && one.has_value();
                                  })->object;
    EXPECT_THAT(pdf::string_of(entry_of(widget, "/TU")), HasSubstr("Ann Example"));
    EXPECT_EQ(pdf::name_of(entry_of(entry_of(widget, "/P"), "/Tabs")), "/S");
    pdf::PdfObject tree =
        entry_of(entry_of(document.catalogue(), "/StructTreeRoot"), "/ParentTree");
    tree = tree.hasKey("/Kids") ? items_of(entry_of(tree, "/Kids")).back() : tree;
    const auto list = items_of(entry_of(tree, "/Nums"));
    EXPECT_EQ(pdf::integer_of(entry_of(widget, "/StructParent")), 8);
    EXPECT_EQ(pdf::integer_of(list.at(list.size() - 2)), 8);
    const pdf::PdfObject parent = entry_of(list.back(), "/P");
    EXPECT_EQ(pdf::name_of(entry_of(parent, "/S")), holder);
    const pdf::PdfObject element = items_of(entry_of(parent, "/K")).at(1);
    EXPECT_EQ(pdf::name_of(entry_of(element, "/S")), "/Form");
    EXPECT_EQ(entry_of(entry_of(element, "/K"), "/Obj").getObjGen(), widget.getObjGen());
  }
};

TEST_F(Tagged, AStampGetsAPlaceAndWordsForAScreenReader) {
  expect_accessible(
      signed_copy(tagged("<</Nums[7[22 0 R]]>>", true), {.stamp = signing::StampWish()}),
      "/Document");
  expect_accessible(signed_copy(tagged("<</Kids[23 0 R]>>", false), {.field = "Seller"}), "");
}

TEST_F(Tagged, TheTagsThatAnotherSignedStayAsTheyAre) {
  const std::string first = signed_copy(tagged("<</Kids[23 0 R]>>", true), {.field = "Buyer"});
  const std::string second = signed_copy(first, {.field = "Seller"});
  EXPECT_THAT(listed(notices).english(), HasSubstr("a screen reader may pass over"));
  EXPECT_EQ(second.find("/Struct", first.size()), std::string::npos);
  EXPECT_TRUE(is_verified(second));
}

}  // namespace
}  // namespace belpic::test

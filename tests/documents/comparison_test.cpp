#include "jobs/comparison.hpp"

#include "fixture.hpp"
#include "signing/outline.hpp"

namespace belpic::test {
namespace {

class SideBySide : public VerdictTest {
 protected:
  [[nodiscard]] jobs::Comparison compared(const std::string& document,
                                          const std::string& password = "") const {
    const Descriptor file = file_in_memory(document);
    return jobs::compare({&file, password}, judgement_on(document, terms, {.password = password}),
                         1);
  }

  /// `signed|now`, with a star if it is marked.
  [[nodiscard]] std::string rows(const Contract& edited) const {
    std::vector<std::string> all;
    for (const jobs::PagePair& pair : compared(edited.file()).pairs) {
      all.push_back(
          fmt::format("{}|{}{}", pair.signed_page, pair.page, pair.marks.empty() ? "" : "*"));
    }
    return joined(all, " ");
  }

  static std::string new_page(Contract& document) {
    return document.add("<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]>>");
  }

  static Contract& order(Contract& document, const std::vector<std::string>& pages) {
    return document.set(Contract::pages,
                        fmt::format("<</Type/Pages/Kids[{}]/Count {}/MediaBox[0 0 595 842]>>",
                                    joined(pages, " "), pages.size()));
  }
};

TEST_F(SideBySide, KeepsEachPageBesideItself) {
  const std::string second = new_page(contract);
  const std::string third = new_page(contract);
  order(contract, {"3 0 R", second, third});
  Contract edited = signed_by_ann();
  EXPECT_EQ(rows(edited), "");
  EXPECT_EQ(rows(order(edited, {"3 0 R", third}).save()), "1|1 2|0* 3|2");
  EXPECT_EQ(rows(order(edited, {new_page(edited), "3 0 R", second, third}).save()),
            "0|1* 1|2 2|3 3|4");
  EXPECT_EQ(rows(order(edited, {"3 0 R", third, second}).save()), "1|1 3|2* 2|3*");
}

TEST_F(SideBySide, MarksWhereAPageChangedAlsoInAnEnvelopeOrUnderAPassword) {
  const auto changed = [this] {
    return signed_by_ann()
        .set(Contract::content, stream_of("BT /F 24 Tf 70 760 Td (Pay 900) Tj ET"))
        .save()
        .file();
  };
  const auto expect_marked = [](const jobs::Comparison& both) {
    ASSERT_EQ(both.pairs.size(), 1);
    ASSERT_FALSE(both.pairs[0].marks.empty());
    EXPECT_TRUE(both.pairs[0].marks[0].overlaps({0.2, 0.08, 0.02, 0.02}));
    EXPECT_LT(both.pairs[0].marks[0].height, 0.1);
    EXPECT_NE(signing::png_of_page(*both.as_signed.drawable, 1),
              signing::png_of_page(*both.now.drawable, 1));
  };
  expect_marked(compared(changed()));
  const std::string envelope = enveloped(bob, changed());
  const Descriptor file = file_in_memory(envelope);
  expect_marked(jobs::compare({&file}, judged(envelope), 2));
  contract.protection.emplace("secret");
  expect_marked(compared(changed(), "secret"));
}

}  // namespace
}  // namespace belpic::test

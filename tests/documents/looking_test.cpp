#include "fixture.hpp"

namespace belpic::test {
namespace {

class Looking : public VerdictTest {
 protected:
  [[nodiscard]] Contract with_stamp(const std::string& place, const std::string& drawing,
                                    const std::string& more_states = "") const {
    Contract copy = signed_by_ann();
    const std::string look = copy.add(drawing_of(drawing));
    return copy.sign(copy.add_signature_field(place + "/AP<</N " + look + more_states + ">>"),
                     signature_by(bob));
  }

  [[nodiscard]] Contract with_seller_showing(const std::string& drawing, const Seal& seal) const {
    Contract copy = signed_by_ann();
    return copy.set(seller_look, drawing_of(drawing)).sign(Contract::seller, seal);
  }

  void give_seller(const std::string& drawing) {
    contract.set(seller_look, drawing_of(drawing))
        .add_entries(Contract::seller, "/AP<</N 12 0 R>>");
  }

  static constexpr int seller_look = 12;
  const std::string over_text = "/Rect[60 740 260 790]";
  const std::string on_paper = "/Rect[300 300 500 350]";
  const std::string white_patch = "1 g 0 0 200 50 re f ";
  const std::string name = "0 g BT /F 12 Tf 120 30 Td (Bob) Tj ET";
};

TEST_F(Looking, AStampMayLieAnywhereAsLongAsNoInkChanges) {
  EXPECT_THAT(changes(with_stamp(on_paper, white_patch + name)),
              StartsWith("valid signature_placed"));
  EXPECT_THAT(changes(with_stamp(over_text, name)), StartsWith("valid signature_placed"));
  for (const std::string& cover :
       {white_patch, std::string("0 0 200 50 re f"), std::string("0 28 m 200 28 l S")}) {
    EXPECT_THAT(changes(with_stamp(over_text, cover)), StartsWith("undecided ink_covered"))
        << cover;
  }
  EXPECT_THAT(changes(with_stamp("/Rect[60 600 260 650]", white_patch)),
              StartsWith("undecided ink_covered"));
}

TEST_F(Looking, KeepsWhereThePageDiffers) {
  const auto looks = judged(with_stamp(over_text, white_patch).file()).signatures.at(0).looks;
  ASSERT_EQ(looks.size(), 1U);
  ASSERT_EQ(looks[0].spots.size(), 1U);
  const pdf::Area text = looks[0].spots[0].area;
  EXPECT_NEAR(text.left * 595, 70, 4);
  EXPECT_NEAR(text.width * 595, 87, 6);
  EXPECT_NEAR((1 - text.top) * 842, 777, 4);
}

TEST_F(Looking, PaperNeedNotBeWhiteAndInkNeedNotBeBlack) {
  for (const std::string page : {".8 g 0 0 595 842 re f 0 g", "0 0 .3 rg 0 0 595 842 re f 1 g",
                                 ".85 g", ".9 .9 1 rg 280 280 240 90 re f 0 g"}) {
    contract.set(Contract::content, stream_of(page + " BT /F 24 Tf 70 760 Td (Pay 100) Tj ET"));
    EXPECT_THAT(changes(with_stamp(on_paper, white_patch + name)), StartsWith("valid")) << page;
    EXPECT_THAT(changes(with_stamp(over_text, white_patch)), StartsWith("undecided ink_covered"))
        << page;
  }
}

TEST_F(Looking, WhatShowsOnlyOnPaperOrUnderTheMouseIsTakenToCoverItsBox) {
  EXPECT_THAT(changes(with_stamp(over_text + "/F 36", white_patch)),
              StartsWith("undecided ink_covered"));
  EXPECT_THAT(changes(with_stamp(over_text, "", "/R 9 0 R")), StartsWith("undecided ink_covered"));
  EXPECT_THAT(changes(with_stamp(on_paper + "/F 36", white_patch)), StartsWith("valid"));
}

TEST_F(Looking, TheBoxOfAnEmptyFieldIsTheSignersButMayHideNothing) {
  contract.set(Contract::content, stream_of("BT /F 24 Tf 320 120 Td (and the car) Tj ET"));
  give_seller(name);
  EXPECT_THAT(changes(with_seller_showing(white_patch, signature_by(bob))),
              ::testing::AllOf(StartsWith("valid"), HasSubstr("its own box")));
  EXPECT_THAT(changes(with_seller_showing("", signature_by(bob))), StartsWith("valid"));
  EXPECT_THAT(changes(with_seller_showing("", timestamp_by(clock))),
              StartsWith("undecided ink_covered"));
  for (const std::string& patch : {white_patch, std::string("0 0 200 50 re f")}) {
    contract.set(seller_look, drawing_of(patch));
    EXPECT_THAT(changes(with_seller_showing(name, signature_by(bob))), HasSubstr("was hidden"));
    EXPECT_THAT(changes(with_seller_showing("", timestamp_by(clock))), HasSubstr("was hidden"));
  }
}

TEST_F(Looking, NorDoesItGiveTheSignerAnotherFieldThatLiesUnderIt) {
  contract.replace(Contract::seller, "300 100 500 150", "60 600 260 650")
      .replace(Contract::page, "7 0 R 8 0 R", "8 0 R 7 0 R");
  give_seller("");
  EXPECT_THAT(changes(with_seller_showing(white_patch, signature_by(bob))),
              StartsWith("undecided ink_covered"));
  contract.set(seller_look, drawing_of(white_patch));
  EXPECT_THAT(changes(with_seller_showing("", signature_by(bob))),
              StartsWith("undecided content_uncovered"));
}

TEST_F(Looking, AFieldThatOnlyOtherViewersWouldDrawMayNotBeCoveredEither) {
  contract.add_entries(Contract::remark, "/V(Soon)");
  EXPECT_THAT(changes(with_stamp("/Rect[60 500 260 550]", white_patch)),
              StartsWith("undecided ink_covered"));
  EXPECT_THAT(changes(with_stamp("/Rect[60 450 260 500]", white_patch)), StartsWith("valid"));
}

TEST_F(Looking, AValueThatIsWrittenAcrossAPrintedLineUncoversNothing) {
  contract.set(Contract::content, stream_of("0 622 m 300 622 l S"));
  for (const std::string& ground : {std::string(), white_patch}) {
    contract.set(Contract::price_look,
                 drawing_of(ground + ".4 g BT /F 24 Tf 10 15 Td (100) Tj ET"));
    Contract form = Contract(contract)
                        .certify(Contract::buyer, ann, 2)
                        .replace(Contract::price, "(100)", "(7)");
    form.set(Contract::price_look, drawing_of(ground + "0 g BT /F 24 Tf 90 15 Td (7 THE) Tj ET"));
    EXPECT_THAT(changes(form.save()), StartsWith("valid field_changed")) << ground;
  }
}

TEST_F(Looking, APageWhoseTextPopplerLeavesOutWasNotLookedAt) {
  contract.replace(Contract::content, "/F 24", "/G 24");
  EXPECT_THAT(changes(with_stamp(over_text, white_patch)), StartsWith("undecided page_not_drawn"));
}

TEST_F(Looking, AProtectedPdfIsJudgedAndDrawnAsAnyOther) {
  for (const std::string password : {"", "open"}) {
    contract = Contract();
    contract.protection.emplace(password);
    const auto opened = [&](const Contract& copy) {
      return told(judgement_on(copy.file(), terms, {.password = password}).summary);
    };
    Contract stamped = with_stamp(on_paper, name);
    EXPECT_THAT(opened(stamped.sign(stamped.add_signature_field(), timestamp_by(clock))),
                StartsWith("valid"));
    EXPECT_THAT(opened(with_stamp(over_text, white_patch)), StartsWith("undecided ink_covered"));
    EXPECT_THAT(opened(stamped.replace(Contract::price, "(100)", "(900)").save()),
                HasSubstr("from 100 to 900"));
  }
  EXPECT_THAT(verdict(signed_by_ann().file()), StartsWith("undecided password_needed"));
}

TEST_F(Looking, NoRendererIsNeededUnlessSomethingIsDrawn) {
  Contract unseen =
      signed_by_ann().store("/Certs", {bob.certificate}).sign(Contract::seller, signature_by(bob));
  unseen.sign(unseen.add_signature_field(), timestamp_by(clock));
  const Contract stamped = with_stamp(on_paper, name);
  const WithoutRenderer from_here_on;
  EXPECT_THAT(changes(unseen), StartsWith("valid"));
  EXPECT_THAT(changes(stamped),
              ::testing::AllOf(StartsWith("undecided page_not_drawn"), HasSubstr("poppler-utils")));
}

}  // namespace
}  // namespace belpic::test

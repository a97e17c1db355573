#include "fixture.hpp"

namespace belpic::test {
namespace {

using Amendment = std::function<void(Contract&)>;

class Rules : public VerdictTest {
 protected:
  /// What Ann's signature hears of an edit, under a certification of that level or none.
  [[nodiscard]] std::string after(const Amendment& edit, int level = 0) const {
    Contract copy =
        level == 0 ? signed_by_ann() : Contract(contract).certify(Contract::buyer, ann, level);
    const std::size_t size = copy.file().size();
    edit(copy);
    return changes(copy.file().size() == size ? copy.save() : copy);
  }

  [[nodiscard]] Amendment bob_signs_with(const Amendment& edit) const {
    return [=, this](Contract& copy) {
      edit(copy);
      copy.sign(Contract::seller, signature_by(bob));
    };
  }

  static Amendment adding(int object, const std::string& entries) {
    return [=](Contract& copy) { copy.add_entries(object, entries); };
  }

  static Amendment replacing(int object, const std::string& from, const std::string& to) {
    return [=](Contract& copy) { copy.replace(object, from, to); };
  }

  static std::string lock(const std::string& action) {
    return "/Reference[<</TransformMethod/FieldMDP/TransformParams<<" + action + ">>>>]";
  }

  const Amendment raise_price = replacing(Contract::price, "(100)", "(900)");
  const Amendment fill_in_remark = adding(Contract::remark, "/V(Soon)");
  const Amendment add_note = [](Contract& copy) {
    copy.add_note("/Subtype/Text/Rect[480 300 500 320]");
  };
};

TEST_F(Rules, WhatWritersAddWhenTheySignIsNoChange) {
  contract.add_entries(Contract::form,
                       "/DR<</XObject<</FRM " + contract.add(drawing_of("0 0 9 9 re f")) + ">>>>");
  const std::vector<Amendment> edits{
      adding(Contract::pages, "/ITXT(2.1.7)"),
      adding(Contract::page, "/Tabs/S"),
      adding(Contract::seller, "/Lock<</Action/All>>"),
      adding(Contract::seller, "/Ff 1"),
      replacing(Contract::seller, "300 100 500 150", "0.0 0.0 0.0 0.0"),
      replacing(Contract::seller, "/F 4", "/F 132"),
      adding(Contract::price, "/Ff 1"),
      adding(Contract::form, "/SigFlags 3/DA(/Helv 0 Tf)/NeedAppearances false"),
      replacing(Contract::form, "/XObject<</FRM 12",
                "/ProcSet[/PDF]/Font<</Helv 5 0 R>>/XObject<</FRM 9"),
      adding(Contract::catalogue, "/Version/2.0/Extensions<<>>/Metadata 9 0 R"),
      replacing(Contract::pages, "595", "595.0"),
      replacing(Contract::price, "(100)", "<FEFF003100300030>"),
      [](Contract& copy) {
        copy.replace(Contract::page, "4 0 R", copy.add(copy.objects().at(Contract::content)));
      }};
  for (std::size_t index = 0; index < edits.size(); ++index) {
    EXPECT_THAT(after(bob_signs_with(edits[index])), StartsWith("valid only_additions")) << index;
  }
}

TEST_F(Rules, WhatNoRuleClaimsFails) {
  contract.replace(Contract::remark, "/F 4", "/F 2");
  const std::vector<std::pair<Amendment, const char*>> edits{
      {adding(Contract::price, "/Kids[]"), "the field Price was changed"},
      {adding(Contract::price, "/MK<<>>"), "the field Price was changed"},
      {adding(Contract::price, "/Ff 8193"), "the field Price was changed"},
      {replacing(Contract::price, "/F 4", "/F 6"), "the field Price was changed"},
      {replacing(Contract::remark, "/F 2", "/F 2.0"), "the field Remark was changed"},
      {replacing(Contract::form, "8 0 R", ""), "the field Price was removed"},
      {replacing(Contract::page, "8 0 R", ""), "was removed from page 1"},
      {replacing(Contract::page, "6 0 R 7 0 R", "7 0 R 6 0 R"), "page 1 was changed"},
      {replacing(Contract::seller, "500 150", "500 800"), "the field Seller was changed"},
      {adding(Contract::seller, "/AA<<>>"), "the field Seller was changed"},
      {adding(Contract::buyer, "/AP<</N 9 0 R>>"), "the field Buyer was changed"},
      {adding(Contract::form, "/NeedAppearances true"), "the form's fonts or settings"},
      {adding(Contract::catalogue, "/OpenAction<<>>"), "a script"},
      {replacing(Contract::pages, "/Count 1", "/Count 0"), "of the pages"},
      {[](Contract& copy) { copy.add_note("/Subtype/Link/Rect[0 0 9 9]"); },
       "a link was added on page 1"},
      {[](Contract& copy) { copy.add_note("/Subtype/Text/A<<>>/Rect[0 0 9 9]"); },
       "a note was added"},
      {[](Contract& copy) { copy.add_signature_field("/Rect[0 0 0 0]/A<<>>"); }, "was added"},
      {[](Contract& copy) { copy.add_signature_field("/Rect[0 0 9 9]/V 12 0 R"); }, "was added"},
      {[](Contract& copy) { copy.replace(copy.add_signature_field(), "New13", "Price"); },
       "Price was added"},
      {[](Contract& copy) { copy.replace(copy.add_signature_field(), "/Sig", "/Tx"); },
       "was added"}};
  for (const auto& [edit, reason] : edits) {
    EXPECT_THAT(after(bob_signs_with(edit)),
                ::testing::AllOf(StartsWith("invalid"), HasSubstr(reason)));
  }
}

TEST_F(Rules, TheFormsResourcesMayChangeOnlyWhileNothingSignedDrawsWithThem) {
  const Amendment add_font =
      adding(Contract::form, "/DR<</Font<</G<</Subtype/Type1/BaseFont/Symbol>>>>>>");
  contract.add_entries(Contract::remark, "/DA(/G 9 Tf)");
  EXPECT_THAT(after(add_font), StartsWith("valid"));
  contract.add_entries(Contract::remark, "/V(Soon)");
  EXPECT_THAT(after(add_font), StartsWith("invalid"));
  contract.replace(Contract::remark, "/G", "/H")
      .set(Contract::price_look, drawing_of("BT /G 9 Tf (1) Tj ET"));
  EXPECT_THAT(after(add_font), StartsWith("invalid"));
  contract.replace(Contract::remark, "/DA(/H 9 Tf)", "").replace(Contract::price_look, "/G", "/F");
  EXPECT_THAT(after(adding(Contract::form, "/DA(1 g)")), StartsWith("invalid"));
  const auto defaults_with = [](const std::string& encoding) {
    return adding(
        Contract::form,
        "/DA(/Helv 0 Tf 0 g )/DR<</Font<</Helv<</Subtype/Type1/BaseFont/Helvetica/Encoding" +
            encoding + ">>>>>>");
  };
  EXPECT_THAT(after(defaults_with("/WinAnsiEncoding")), StartsWith("valid"));
  EXPECT_THAT(after(defaults_with("<</Differences[83/N]>>")), StartsWith("invalid"));
}

TEST_F(Rules, AFormMayBeFilledInOnlyIfTheAuthorSaysSo) {
  EXPECT_EQ(
      after(fill_in_remark),
      "undecided field_filled: after this signature, the field Remark was filled in with Soon");
  EXPECT_EQ(after(raise_price),
            "invalid field_changed: after this signature, the field Price changed from 100 to 900");
  EXPECT_THAT(after(fill_in_remark, 1), StartsWith("invalid lock_broken"));
  for (const int level : {2, 3}) {
    EXPECT_THAT(after(fill_in_remark, level), StartsWith("valid field_filled"));
    EXPECT_THAT(after(raise_price, level), StartsWith("valid field_changed"));
  }
  contract.add_entries(Contract::price, "/Ff 1");
  EXPECT_THAT(after(raise_price, 2), StartsWith("invalid"));
}

TEST_F(Rules, AFieldThatIsOnlyDrawnAnewMustStillShowItsValue) {
  const Amendment same_look = [](Contract& copy) {
    copy.set(Contract::price_look, drawing_of("q BT /F 24 Tf 10 15 Td (100) Tj ET Q"));
  };
  const Amendment other_look = replacing(Contract::price_look, "(100)", "(900)");
  EXPECT_THAT(after(same_look), StartsWith("undecided field_redrawn"));
  EXPECT_THAT(after(other_look), StartsWith("invalid field_redrawn"));
  EXPECT_THAT(after(same_look, 2), StartsWith("valid field_redrawn"));
  EXPECT_THAT(after(other_look, 2), StartsWith("undecided ink_covered"));
}

TEST_F(Rules, ANoteNeedsTheThirdLevelOrALook) {
  EXPECT_THAT(after(add_note, 3), StartsWith("valid note_added"));
  for (const int level : {0, 1, 2}) {
    EXPECT_THAT(after(add_note, level), StartsWith("undecided note_added"));
  }
  const Amendment cover = [](Contract& copy) {
    copy.add_note("/Subtype/Stamp/Rect[60 740 260 790]/AP<</N " +
                  copy.add(drawing_of("1 g 0 0 200 50 re f")) + ">>");
  };
  EXPECT_THAT(after(cover), StartsWith("invalid note_added"));
  EXPECT_THAT(after(cover, 3), StartsWith("undecided ink_covered"));
  const Amendment highlight = [](Contract& copy) {
    copy.add_note(
        "/Subtype/Highlight/C[1 1 0]/Rect[60 750 200 790]/QuadPoints[60 790 200 790 60 750 200 "
        "750]");
  };
  EXPECT_THAT(after(highlight), StartsWith("undecided note_added"));
}

TEST_F(Rules, PermissionsComeOnlyFromAFirstSignatureThatHoldsAndIsNamed) {
  const std::string claim = "/Reference[<</TransformMethod/DocMDP/TransformParams<</P 2>>>>]";
  const auto signer_hears = [this](Contract copy) {
    raise_price(copy.sign(Contract::buyer, signature_by(ann)));
    return judged(copy.save().file()).signatures.at(1).checks.changes.verdict;
  };
  EXPECT_EQ(signer_hears(Contract(contract).certify(Contract::seller, bob, 2)), Verdict::valid);
  EXPECT_EQ(signer_hears(Contract(contract).sign(Contract::seller, signature_by(bob, claim))),
            Verdict::invalid);
  const Contract naming =
      Contract(contract).add_entries(Contract::catalogue, "/Perms<</DocMDP 12 0 R>>");
  EXPECT_EQ(signer_hears(Contract(naming).sign(Contract::seller, signature_by(bob, claim))),
            Verdict::valid);
  EXPECT_EQ(signer_hears(Contract(naming).sign(Contract::seller, timestamp_by(clock, claim))),
            Verdict::invalid);
  Seal broken = signature_by(bob, claim);
  broken.cms = [this](const std::string&) { return detached_signature(bob, "other"); };
  EXPECT_EQ(signer_hears(Contract(naming).sign(Contract::seller, broken)), Verdict::invalid);

  Contract certified_second = signed_by_ann().certify(Contract::seller, bob, 2);
  raise_price(certified_second);
  for (const auto& signature : judged(certified_second.save().file()).signatures) {
    EXPECT_EQ(signature.checks.changes.verdict, Verdict::invalid);
  }
}

TEST_F(Rules, ALockOrCertificationKeepsOutSignaturesButNoTimestamp) {
  const Amendment new_signature = [this](Contract& copy) {
    copy.sign(copy.add_signature_field(), signature_by(bob));
  };
  const Amendment new_stamp = [this](Contract& copy) {
    copy.sign(copy.add_signature_field("/Rect[300 300 500 350]/AP<</N 9 0 R>>"), signature_by(bob));
  };
  const Amendment timestamp = [this](Contract& copy) {
    copy.store("/Certs", {clock.certificate}).sign(copy.add_signature_field(), timestamp_by(clock));
  };
  const Amendment sign_seller = bob_signs_with([](Contract&) {});
  EXPECT_THAT(after(new_stamp), StartsWith("valid signature_placed"));
  EXPECT_THAT(after(new_stamp, 2), StartsWith("invalid lock_broken"));
  EXPECT_THAT(after(new_signature, 2), StartsWith("valid"));
  EXPECT_THAT(after(sign_seller, 1), StartsWith("invalid lock_broken"));
  EXPECT_THAT(after(timestamp, 1), StartsWith("valid"));
  const auto locked = [this](const std::string& action, const Amendment& edit) {
    Contract copy = Contract(contract).sign(Contract::buyer, signature_by(ann, lock(action)));
    edit(copy);
    return changes(copy.save());
  };
  EXPECT_THAT(locked("/Action/All", timestamp), StartsWith("valid"));
  EXPECT_THAT(locked("/Action/All", new_signature), StartsWith("invalid lock_broken"));
  EXPECT_THAT(locked("/Action/Exclude/Fields[(Seller)]", sign_seller), StartsWith("valid"));
  EXPECT_THAT(locked("/Action/Include/Fields[(Seller)]", sign_seller),
              StartsWith("invalid lock_broken"));
  EXPECT_THAT(locked("/Action/Include/Fields[(Remark)]", fill_in_remark),
              StartsWith("invalid lock_broken"));
}

TEST_F(Rules, ATimestampOrAnEmptyFieldDrawsNothing) {
  const std::string showing = "/Rect[300 300 500 350]/AP<</N 9 0 R>>";
  EXPECT_THAT(after([&](Contract& copy) {
                copy.sign(copy.add_signature_field(showing), timestamp_by(clock));
              }),
              StartsWith("invalid field_added"));
  EXPECT_THAT(after([&](Contract& copy) { copy.add_signature_field(showing); }),
              StartsWith("undecided field_added"));
  EXPECT_THAT(after([](Contract& copy) { copy.add_signature_field("/Rect[300 300 500 350]"); }),
              StartsWith("valid"));
}

TEST_F(Rules, ASignatureGetsItsPlaceInTheStructureTreeAndNothingElseDoes) {
  contract.add_entries(Contract::catalogue, "/StructTreeRoot 12 0 R")
      .set(12, "<</K 13 0 R/ParentTree<</Nums[0[14 0 R] ]>>/ParentTreeNextKey 1>>")
      .set(13, "<</S/Document/P 12 0 R/K 14 0 R>>")
      .set(14, "<</S/P/P 13 0 R/Pg 3 0 R/K 0>>");
  const auto tagging = [this](const std::string& kids) -> Amendment {
    return [=, this](Contract& copy) {
      const int field = copy.add_signature_field("/Rect[0 0 0 0]/StructParent 1");
      const std::string element =
          copy.add(fmt::format("<</S/Form/P 13 0 R/K[<</Type/OBJR/Obj {} 0 R>>{}]>>", field, kids));
      copy.replace(13, "14 0 R", "[14 0 R " + element + ']')
          .replace(12, " ]", " 1 " + element + ']');
      copy.replace(12, "Key 1", "Key 2").sign(field, signature_by(bob));
    };
  };
  EXPECT_THAT(after(tagging("")), StartsWith("valid"));
  EXPECT_THAT(after(tagging(" 0")), HasSubstr("screen reader"));
  EXPECT_THAT(after(adding(14, "/ActualText(Pay 900)")), HasSubstr("screen reader"));
}

TEST_F(Rules, EveryChangeIsListedAndRunsOfPagesAreFolded) {
  Contract copy = signed_by_ann();
  std::string kids;
  for (int count = 0; count < 40; ++count) {
    kids += copy.add("<</Type/Page/Parent 2 0 R>>");
  }
  copy.replace(Contract::pages, "]/Count 1", ' ' + kids + "]/Count 41")
      .replace(Contract::content, "100", "900");
  for (const Amendment& edit :
       {raise_price, fill_in_remark, add_note, adding(Contract::catalogue, "/Lang(nl)")}) {
    edit(copy);
  }
  std::vector<std::string> reasons;
  const Judgement judgement = judged(copy.save().file());
  for (const auto& change : judgement.signatures.at(0).changes) {
    reasons.push_back(change.finding.reason.english());
    EXPECT_THAT(judgement.summary.reason.english(), HasSubstr(reasons.back()));
  }
  EXPECT_THAT(reasons,
              ElementsAre("pages 2 to 41 were added", "page 1 was changed",
                          "the field Price changed from 100 to 900",
                          "the document's setting Lang was changed", "a note was added on page 1",
                          "the field Remark was filled in with Soon"));
}

TEST_F(Rules, EachSignerIsHeldToWhatTheySawHoweverManyThereAre) {
  for (int count = 0; count < 12; ++count) {
    contract.replace(Contract::content, count == 6 ? "900" : "100", count == 5 ? "900" : "100");
    if (count % 4 == 3) {
      contract.store("/Certs", {}).save();
    }
    contract.sign(contract.add_signature_field(), signature_by(ann));
  }
  const Judgement judgement = judged(contract.file());
  ASSERT_EQ(judgement.signatures.size(), 12U);
  for (std::size_t index = 0; index < 12; ++index) {
    EXPECT_EQ(judgement.signatures[index].verdict(), index == 5 ? Verdict::invalid : Verdict::valid)
        << index;
  }
}

}  // namespace
}  // namespace belpic::test

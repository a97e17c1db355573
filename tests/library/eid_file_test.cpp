#include "report/eid_file.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "fixture.hpp"
#include "report/copies.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

report::Reading reading_of(report::Source source) {
  report::Reading reading = read_everything(source, test_root());
  read_certificates(source.card, reading);
  return reading;
}

report::Reading reading_of(std::string_view file) {
  return reading_of(report::parse_eid(view_of(file)));
}

CardDesign fullest_card() {
  return {.holder = HolderKind::resident,
          .identity = {{7, "D'<Exemple> & \"Łŋ\""},
                       {12, "1954"},
                       {14, "Baron"},
                       {16, "5"},
                       {21, "02.01.2020-SY"},
                       {23, "0000000097"},
                       {24, "0000000196"},
                       {25, "X1"},
                       {27, "B"},
                       {28, "C"},
                       {30, "K"}}};
}

class EidFiles : public LibraryTest {
 protected:
  std::string file_for(const CardDesign& design) {
    return to_eid(reading_of({open(issue(design))}));
  }

  static std::vector<CardDesign> every_card() {
    std::vector<CardDesign> designs{fullest_card()};
    for (const HolderKind holder :
         {HolderKind::adult, HolderKind::teen, HolderKind::kid, HolderKind::resident}) {
      designs.push_back({holder, Applet::v1_8});
      designs.push_back({holder, Applet::v1_7});
    }
    return designs;
  }
};

TEST_F(EidFiles, EveryCardSurvivesTheRoundTripAsUnverified) {
  for (const CardDesign& design : every_card()) {
    const report::Reading before = reading_of({open(issue(design))});
    const report::Reading after = reading_of(to_eid(before));
    EXPECT_EQ(to_eid(after), to_eid(before));
    EXPECT_EQ(after.holder.address, before.holder.address);
    EXPECT_EQ(after.photo, before.photo);
    EXPECT_EQ(after.certificates.size(), before.certificates.size());
    const Identity& identity = before.holder.identity;
    for (const auto& [tag, value] : identity.raw()) {
      // Respelled, or without a place in the file.
      if (const int number = static_cast<int>(tag);
          !std::set{0, 12, 13, 17, 19, 26}.contains(number)) {
        EXPECT_EQ(after.holder.identity.text(tag), identity.text(tag)) << number;
      }
    }
    EXPECT_EQ(after.holder.identity.birth_date(), identity.birth_date());
    EXPECT_EQ(after.holder.identity.gender(), identity.gender());
    EXPECT_EQ(after.holder.identity.is_member_of_family(), identity.is_member_of_family());
    EXPECT_EQ(named(in_english(after.checks), CheckStatus::ok) + failed(in_english(after.checks)),
              "");
  }
}

TEST_F(EidFiles, AreValidAgainstTheViewersSchemaWhoseVersion3FileVerifies) {
  const auto viewer = shared_folder() / "specimens/viewer";
  if (!exists(viewer)) {
    GTEST_SKIP() << "the specimens are not beside the project";
  }
  for (const CardDesign& design : every_card()) {
    write_file(dump, file_for(design));
    const auto [code, output] = run("xmllint --noout --schema " + shell_word(viewer / "eidv4.xsd") +
                                    ' ' + shell_word(dump) + " 2>&1");
    EXPECT_EQ(code, 0) << output;
    EXPECT_THAT(contents_of(dump), Not(HasSubstr("/>")));
  }
  const report::Reading older = reading_of(report::open_copy(viewer / "v3-tlv-alice-specimen.eid"));
  EXPECT_EQ(named(in_english(older.checks), CheckStatus::ok),
            "photo identity_signature address_signature");
  EXPECT_EQ(older.certificates.size(), 5);
}

TEST_F(EidFiles, AreReadHoweverTheyWereSaved) {
  const std::string file = file_for({});
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + file, replace_all(file, "><", ">\r\n  <"),
        recode(file, "UTF-8", "UTF-16").value(), recode(file, "UTF-8", "ISO-8859-1").value()}) {
    EXPECT_EQ(to_eid(reading_of(saved)), file);
  }
  const std::string by_viewer = replace_all(
      file, "</card>", "<protection_date_country>02.01.2020-SY</protection_date_country></card>");
  EXPECT_EQ(reading_of(by_viewer).holder.identity.date(IdentityTag::date_and_country_of_protection),
            (Date{2020, 1, 2}));
}

TEST_F(EidFiles, RefuseDtdsDamageAndWhatIsPastTheLimits) {
  const std::string file = file_for({});
  for (const auto& [text, complaint] : std::map<std::string, std::string>{
           {"<!DOCTYPE eid [<!ENTITY a SYSTEM 'file:///dev/zero'>]>" + file, "DTD"},
           {replace_all(std::string(500, 'a'), "a", "<a>"), "400 tags"},
           {replace_all(file, "Specimen<", std::string(2000, 'x') + '<'), "1000 bytes"},
           {replace_all(file, "<photo>", "<photo>!!!!"), "not Base64"},
           {replace_all(file, "<firstname>", "<name>Other</name><firstname>"), "twice"},
           {file.substr(0, 500), "sound XML"},
           {"<html/>", "no <eid>"},
           {std::string("\0\1\2\1\xFF\xFF\xFF\xFF", 8), "damaged"}}) {
    const std::string& input = text;
    EXPECT_THAT(message_from([&] { return reading_of(input); }), HasSubstr(complaint));
  }
  const Bytes binary = from_hex("000102 0104 07024142 0C06 0104 00023000");
  expect_property([&] {
    const Bytes input = damaged(any_between(0, 1) == 0 ? binary : to_bytes(view_of(file)));
    const auto code = code_from([&] { RC_ASSERT_FALSE(reading_of(text_of(input)).is_verified()); });
    RC_ASSERT(code.value_or(ErrorCode::bad_input) == ErrorCode::bad_input);
  });
}

}  // namespace
}  // namespace belpic::test

#include "base/text.hpp"
#include "fixture.hpp"

namespace belpic::test {
namespace {

using DataObjects = ModuleTest;

constexpr std::string_view labels_by_tag =
    "card_number chip_number validity_begin_date validity_end_date issuing_municipality "
    "national_number surname firstnames first_letter_of_third_given_name nationality "
    "location_of_birth date_of_birth gender nobility document_type special_status photo_hash "
    "duplicata special_organization member_of_family date_and_country_of_protection "
    "work_permit_mention employer_vat_1 employer_vat_2 regional_file_number basic_key_hash "
    "brexit_mention_1 brexit_mention_2 cardA_mention_1 cardA_mention_2 cardEU_start_date";

std::vector<std::string> labels_in_group(const Session& session, std::string_view group) {
  return session.labels({{CKA_CLASS, number(CKO_DATA)}, {CKA_OBJECT_ID, text(group)}});
}

TEST_F(DataObjects, EveryTagHasItsLabelAndItsRecord) {
  CardDesign design;
  for (std::uint8_t tag = 1; tag <= 31; ++tag) {
    design.identity[tag] = "value " + std::to_string(tag) + "  ";
  }
  const Session session = start(new_card(design));
  std::uint8_t tag = 0;
  for (const std::string_view label : split(labels_by_tag, " ")) {
    const Bytes untranslated = text(design.identity.at(++tag));
    EXPECT_EQ(session.data(label), untranslated) << label;
    EXPECT_EQ(session.data(tag == 2 ? "record_cardchip_number" : "record_" + std::string(label)),
              untranslated);
  }
  EXPECT_EQ(labels_in_group(session, "id").size(), 1 + 31);
  EXPECT_THAT(labels_in_group(session, "address"),
              ElementsAre("ADDRESS_FILE", "address_street_and_number", "address_zip",
                          "address_municipality"));
  EXPECT_EQ(session.data("record_address_zip"), text("0000"));
}

TEST_P(OnBothApplets, WholeFilesAreTheCardsBytes) {
  const Session session = start(card_for());
  for (const auto& [label, group, path] : std::vector<std::array<std::string, 3>>{
           {"DATA_FILE", "id", "DF014031"},
           {"SIGN_DATA_FILE", "sign_data_file", "DF014032"},
           {"ADDRESS_FILE", "address", "DF014033"},
           {"SIGN_ADDRESS_FILE", "sign_address_file", "DF014034"},
           {"PHOTO_FILE", "photo", "DF014035"}}) {
    EXPECT_EQ(session.data(label), card->contents().files.at(path));
    EXPECT_THAT(labels_in_group(session, group), Contains(label));
  }
  EXPECT_THAT(labels_in_group(session, "rncert"), ElementsAre("CERT_RN_FILE"));
  EXPECT_EQ(session.data("CERT_RN_FILE"), certificate_on(*card, "DF00503C"));
  const bool newer = GetParam() == Applet::v1_8;
  EXPECT_EQ(session.data("BASIC_KEY_FILE").has_value(), newer);
  EXPECT_EQ(session.data("record_surname").has_value(), newer);
  EXPECT_EQ(session.data("carddata_pin_counter").has_value(), newer);
}

TEST_F(DataObjects, DescribeTheChip) {
  const Session session = start();
  const std::map<std::string, std::string> expected{
      {"ATR", to_hex(card->contents().atr)},
      {"CARD_DATA", to_hex(card->contents().serial) + "D0004801011800010000020F03FFFF"},
      {"carddata_serialnumber", to_hex(card->contents().serial)},
      {"carddata_comp_code", "D0"},
      {"carddata_os_number", "00"},
      {"carddata_os_version", "48"},
      {"carddata_soft_mask_number", "01"},
      {"carddata_soft_mask_version", "01"},
      {"carddata_appl_version", "18"},
      {"carddata_glob_os_version", "0001"},
      {"carddata_appl_int_version", "00"},
      {"carddata_pkcs1_support", "00"},
      {"carddata_key_exchange_version", "02"},
      {"carddata_appl_lifecycle", "0F"},
      {"carddata_pin_counter", "03"},
      {"perso_versions", "08040000"},
      {"tokeninfo_graph_perso_version", "08"},
      {"tokeninfo_elec_perso_version", "04"},
      {"tokeninfo_elec_perso_int_version", "00"}};
  for (const auto& [label, hex] : expected) {
    EXPECT_EQ(to_hex(session.data(label).value()), hex) << label;
  }
  EXPECT_EQ(labels_in_group(session, "carddata").size(), 15);
  EXPECT_EQ(labels_in_group(session, "tokeninfo").size(), 4);
  ASSERT_EQ(session.login("0000"), CKR_PIN_INCORRECT);
  EXPECT_EQ(session.data("carddata_pin_counter"), Bytes{2});
}

TEST_F(DataObjects, AnEmptyFieldHasAnObjectAndAMissingOneHasNone) {
  const Session session = start();
  EXPECT_EQ(session.data("nobility"), Bytes());
  EXPECT_EQ(session.data("member_of_family"), std::nullopt);
  EXPECT_EQ(session.data("record_member_of_family"), std::nullopt);
  EXPECT_THAT(session.labels(CKO_DATA), Not(Contains(HasSubstr("record_"))));
}

TEST_F(DataObjects, NothingLeavesTheCardUnasked) {
  const Session session = start();
  std::string sent;
  std::string received;
  reader->observe([&](ByteView command, ByteView answer) {
    sent += to_hex(command) + ' ';
    received += text_of(answer);
  });
  EXPECT_THAT(session.find({{CKA_LABEL, text("surname")}}), IsEmpty());
  EXPECT_THAT(session.labels(Query()), Not(Contains("surname")));
  EXPECT_THAT(sent, Not(HasSubstr("3F00DF01403")));

  received.clear();
  EXPECT_EQ(session.data("record_nationality"), text("Belg"));
  EXPECT_THAT(received, Not(HasSubstr("Specimen")));

  EXPECT_EQ(session.data("address_zip"), text("0000"));
  EXPECT_THAT(received, Not(HasSubstr("Specimen")));
  reader->observe({});
}

}  // namespace
}  // namespace belpic::test

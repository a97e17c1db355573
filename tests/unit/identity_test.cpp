#include "belpic/identity.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "identity/dates.hpp"
#include "simulator/holder.hpp"
#include "support/expect.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

Identity identity_with(const simulator::Fields& fields) {
  return Identity::parse(simulator::encode_fields(fields));
}

std::string born(const std::string& written) {
  const auto date = identity_with({{12, written}}).birth_date();
  return date ? date->iso() : "no date";
}

TEST(BirthDates, AllThirtySixMonthSpellings) {
  for (const char* const language : {"JAN FEV MARS AVR MAI JUIN JUIL AOUT SEPT OCT NOV DEC",
                                     "JAN FEB MAAR APR MEI JUN JUL AUG SEP OKT NOV DEC",
                                     "JAN FEB MÄR APR MAI JUN JUL AUG SEP OKT NOV DEZ"}) {
    int month = 0;
    for (const std::string_view name : split(language, " ")) {
      EXPECT_EQ(born("28 " + std::string(name) + " 1980"),
                "1980-" + zero_padded(++month, 2) + "-28");
    }
    EXPECT_EQ(month, 12);
  }
}

TEST(BirthDates, SpellingsAndPartialDates) {
  const std::map<std::string, std::string> readings{
      {"01.MÄR.1980", "1980-03-01"},   {"1.M\xC4R. 1980", "1980-03-01"},
      {" 1 MEI  1980 ", "1980-05-01"}, {"15 août 1980", "1980-08-15"},
      {"        1954", "1954"},        {"   JUIL 1954", "1954-07"},
      {"00.00.1954", "1954"},          {"29 FEB 2000", "2000-02-29"},
      {"29 FEB 1900", "no date"},      {"01 XYZ 1980", "no date"},
      {"01 JAN 80", "no date"},        {"", "no date"}};
  for (const auto& [written, expected] : readings) {
    EXPECT_EQ(born(written), expected) << written;
  }
  EXPECT_EQ(identity_with({{12, "1954"}}).birth_date(), Date{.year = 1954});
}

TEST(IdentityFile, TypedValues) {
  const Identity identity = identity_with({{3, "01.02.2020"},
                                           {6, "88031700001"},
                                           {7, "D'Hondt  "},
                                           {8, "Zoë"},
                                           {13, "W"},
                                           {15, "01"},
                                           {16, "4"},
                                           {20, ""},
                                           {21, "05.06.2019-GR"},
                                           {29, "H"}});
  EXPECT_EQ(identity.surname(), "D'Hondt");
  EXPECT_EQ(text_of(identity.raw().at(IdentityTag::surname)), "D'Hondt  ");
  EXPECT_EQ(identity.first_names(), "Zoë");
  EXPECT_EQ(identity.date(IdentityTag::validity_begin_date), (Date{2020, 2, 1}));
  EXPECT_EQ(identity.date(IdentityTag::date_and_country_of_protection), (Date{2019, 6, 5}));
  EXPECT_EQ(identity.national_number().value().formatted(), "88.03.17-000.01");
  EXPECT_EQ(identity.gender(), Gender::female);
  EXPECT_EQ(identity.document_type(), DocumentType::belgian_citizen);
  EXPECT_EQ(identity.meaning(IdentityTag::document_type), "identity card of a Belgian");
  EXPECT_EQ(identity.special_status(), SpecialStatus::yellow_cane);
  EXPECT_EQ(identity.meaning(IdentityTag::card_a_mention_1), "au pair");
  EXPECT_TRUE(identity.is_member_of_family());
  EXPECT_FALSE(Identity().is_member_of_family());
}

TEST(IdentityFile, KeepsUnknownTagsAndCodes) {
  const Identity identity = identity_with({{13, "X"}, {15, "99"}, {200, "new"}});
  EXPECT_EQ(identity.gender(), std::nullopt);
  EXPECT_EQ(identity.text(IdentityTag::gender), "X");
  EXPECT_EQ(identity.document_type(), DocumentType{99});
  EXPECT_EQ(identity.meaning(IdentityTag::document_type), "");
  EXPECT_EQ(identity.text(IdentityTag{200}), "new");
  EXPECT_EQ(label_of(IdentityTag{200}), "");
}

TEST(IdentityFile, ALeadingZeroIsTheVersionAndTrailingZerosArePadding) {
  const Identity identity = Identity::parse(from_hex("00 02 0002 07 01 41 11 02 0100 0000 00"));
  EXPECT_EQ(identity.raw(), (Identity::Fields{{IdentityTag::version, {0, 2}},
                                              {IdentityTag::surname, {'A'}},
                                              {IdentityTag::photo_hash, {1, 0}}}));
  EXPECT_EQ(Address::parse(from_hex("02 01 31 03 00 0000")).raw().size(), 2);
}

TEST(IdentityFile, LengthsFrom255) {
  for (const auto& [length, header] : std::map<std::size_t, std::string>{{254, "07FE"},
                                                                         {255, "07FF00"},
                                                                         {256, "07FF01"},
                                                                         {510, "07FFFF00"},
                                                                         {800, "07FFFFFF23"}}) {
    const Identity identity =
        Identity::parse(from_hex(header + to_hex(Bytes(length, 'x')) + "0801 41"));
    EXPECT_EQ(identity.surname().size(), length);
    EXPECT_EQ(identity.first_names(), "A");
  }
}

TEST(IdentityFile, DamageIsNamed) {
  const auto complaint = [](const Bytes& file) {
    return message_from([&] { return Identity::parse(file); });
  };
  EXPECT_THAT(complaint(from_hex("07 05 41")), HasSubstr("field 7 runs past the end"));
  EXPECT_THAT(complaint(from_hex("07 FF")), HasSubstr("field 7 ends inside its length"));
  EXPECT_THAT(complaint(from_hex("07 01 41 07 01 42")), HasSubstr("field 7 occurs twice"));
  EXPECT_THAT(complaint(Bytes(32769)), HasSubstr("limit"));
}

TEST(IdentityFile, AnyFieldsComeBackAndDamageIsRefusedOrRead) {
  expect_property([] {
    simulator::Fields fields{{7, "x"}};
    for (int count = any_between(0, 8); count > 0; --count) {
      fields[any_byte()] =
          std::string(any_between<std::size_t>(0, 600), static_cast<char>(any_byte()));
    }
    Bytes file = simulator::encode_fields(fields);
    file.resize(file.size() + any_between<std::size_t>(0, 9));
    const Identity identity = Identity::parse(file);
    RC_ASSERT(identity.raw().size() == fields.size());
    for (const auto& [tag, value] : identity.raw()) {
      RC_ASSERT(text_of(value) == fields.at(static_cast<std::uint8_t>(tag)));
      RC_ASSERT(is_utf8(identity.text(tag)));
    }
    const auto code = code_from([&] { return Identity::parse(damaged(file)).birth_date(); });
    RC_ASSERT(code.value_or(ErrorCode::bad_input) == ErrorCode::bad_input);
  });
}

// Serial 000 is never issued, so none of these numbers is anyone's.
TEST(NationalNumbers, TheCheckTellsTheCentury) {
  const auto birth = [](const char* digits) {
    const auto date = NationalNumber::parse(digits).value().birth_date();
    return date ? date->iso() : "unknown";
  };
  EXPECT_EQ(birth("05.03.17-000.04"), "1905-03-17");
  EXPECT_EQ(birth("05 03 17 000 33"), "2005-03-17");
  EXPECT_EQ(birth("88431700087"), "1988-03-17");
  EXPECT_EQ(birth("88000000005"), "1988");
  EXPECT_EQ(birth("88031700002"), "unknown");
  EXPECT_TRUE(NationalNumber::parse("88431700087").value().is_bis());
  EXPECT_FALSE(NationalNumber::parse("88031700001").value().is_bis());
  EXPECT_FALSE(NationalNumber::parse("88031700002").value().has_valid_check());
  EXPECT_EQ(NationalNumber::parse("8803170000"), std::nullopt);
  EXPECT_EQ(NationalNumber::parse("8803170000x"), std::nullopt);
}

TEST(Validity, IncludesItsFirstAndLastDay) {
  const auto on = [](Date day) {
    return identity::check_validity({2020, 2, 1}, {2030, 2, 1}, day).status;
  };
  EXPECT_EQ(on({2020, 1, 31}), CheckStatus::failed);
  EXPECT_EQ(on({2020, 2, 1}), CheckStatus::ok);
  EXPECT_EQ(on({2030, 2, 1}), CheckStatus::ok);
  EXPECT_EQ(on({2030, 2, 2}), CheckStatus::failed);
}

}  // namespace
}  // namespace belpic::test

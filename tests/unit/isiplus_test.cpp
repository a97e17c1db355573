#include "belpic/isiplus.hpp"

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "crypto/encoding.hpp"
#include "simulator/key.hpp"
#include "support/expect.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

using isiplus::read_scan;

/// A made-up holder. Serial 000 of a national number is never issued.
struct Insured {
  std::string number = "15431700038";
  std::string surname = "D'Exemple";
  std::string first_names = "Zoë Élise-Íde";
  std::string born = "2015-03-17";
  std::string gender = "Female";
  std::string card = "5000000089";

  [[nodiscard]] std::string xml() const {
    const std::string body = R"(<isi c="2024-01-02T03:04:05.678Z"><identity><ssin>)" + number +
                             "</ssin><ln>" + surname + "</ln><gn>" + first_names + "</gn><b>" +
                             born + "</b><g>" + gender + "</g></identity><card><n>" + card +
                             "</n><s>2024-01-03</s><e>2027-12-31</e></card>";
    const Bytes hash = simulator::hash_of(EVP_sha1(), view_of(body + "</isi>"));
    return body + "<i>" + crypto::to_base64(hash) + "</i></isi>";
  }

  [[nodiscard]] std::string barcode() const { return number + '0' + card; }
};

std::string indented(std::string_view xml, const std::string& line_end = "\n") {
  return replace_all(xml, "><", '>' + line_end + "\t <");
}

std::string failures(const isiplus::Card& card, Date today = {2025, 1, 1}) {
  std::string names;
  for (const Check& check : card.checks(today)) {
    names += check.status == CheckStatus::failed ? check.name + ' ' : "";
  }
  return std::string(trimmed(names));
}

std::vector<std::string> split_scans(std::string_view typed, std::size_t chunk) {
  isiplus::ScanSplitter splitter;
  std::vector<std::string> scans;
  for (std::size_t at = 0; at < typed.size() + chunk; at += chunk) {
    at < typed.size() ? splitter.feed(view_of(typed.substr(at, chunk))) : splitter.finish();
    while (auto scan = splitter.next()) {
      scans.emplace_back(trimmed(*scan));
    }
  }
  return scans;
}

TEST(IsiPlus, ReadsTheDataMatrix) {
  const isiplus::Card card = read_scan(Insured().xml());
  EXPECT_EQ(failures(card), "");
  const isiplus::Document& document = card.document.value();
  EXPECT_EQ(document.surname, "D'Exemple");
  EXPECT_EQ(document.first_names, "Zoë Élise-Íde");
  EXPECT_EQ(document.gender, Gender::female);
  EXPECT_EQ(document.valid_until, (Date{2027, 12, 31}));
  const NationalNumber& number = document.numbers.national_number.value();
  EXPECT_TRUE(number.is_bis());
  EXPECT_EQ(number.birth_date(), (Date{2015, 3, 17}));
  EXPECT_EQ(document.birth_date, number.birth_date());
}

TEST(IsiPlus, TakesAYearAloneAndAnApostropheHoweverItIsEscaped) {
  for (const char* const surname : {"D&apos;Exemple", "D&#39;Exemple"}) {
    const auto card = read_scan(Insured{.surname = surname, .born = "2015", .gender = "M"}.xml());
    EXPECT_EQ(failures(card), "");
    EXPECT_EQ(card.document.value().surname, "D'Exemple");
    EXPECT_EQ(card.document.value().birth_date, Date{.year = 2015});
    EXPECT_EQ(card.document.value().gender, Gender::male);
  }
}

TEST(IsiPlus, EachCheckFailsOnItsOwn) {
  const std::string xml = Insured().xml();
  EXPECT_EQ(failures(read_scan(replace_all(xml, "Exemple", "Example"))), "hash");
  EXPECT_EQ(failures(read_scan(xml.substr(0, xml.find("<i>")) + "</isi>")), "hash");
  EXPECT_EQ(failures(read_scan(Insured{.number = "15431700000"}.xml())), "national_number");
  EXPECT_EQ(failures(read_scan(Insured{.card = "5000000014"}.xml())), "card_number");
  EXPECT_EQ(failures(read_scan(Insured{.card = "9900000054"}.xml())), "test_card");
  EXPECT_EQ(failures(read_scan(xml), {2028, 1, 1}), "validity");
  isiplus::Card both{read_scan(xml).document, read_scan(Insured().barcode()).digits};
  EXPECT_EQ(both.checks().back().status, CheckStatus::ok);
  both.digits = read_scan(Insured{.card = "5000000190"}.barcode()).digits;
  EXPECT_EQ(failures(both), "barcodes_agree");
}

TEST(IsiPlus, ARemainderOfZeroIsWritten00Or97) {
  const auto valid = [](const char* digits) {
    return isiplus::CardNumber::parse(digits).value().is_valid();
  };
  EXPECT_TRUE(valid("9700000000") && valid("9700000097"));
  EXPECT_FALSE(valid("9700000388"));
  EXPECT_FALSE(valid("0000009700")) << "it must start with 5 to 9";
}

TEST(IsiPlus, EveryHabitOfAScannerGivesTheCleanDocument) {
  const std::string xml = Insured().xml();
  const std::string without_i_acute = Insured{.first_names = "Zoë Élise"}.xml();
  for (const std::string& typed :
       {"]d1" + xml + "\r", xml + '\t', indented(xml, "\r\n"), "\xEF\xBB\xBF" + xml,
        R"(<?xml version="1.0" encoding="UTF-8"?>)" + ("\n" + indented(xml)),
        recode(xml, "UTF-8", "ISO-8859-1").value(), recode(xml, "ISO-8859-1", "UTF-8").value(),
        recode(xml, "UTF-8", "UTF-16").value(), recode(xml, "UTF-8", "UTF-16BE").value()}) {
    EXPECT_EQ(read_scan(typed), read_scan(xml)) << typed;
  }
  EXPECT_EQ(read_scan(recode(without_i_acute, "WINDOWS-1252", "UTF-8").value()),
            read_scan(without_i_acute));
  const auto odd = read_scan(Insured{.first_names = "JoÃ«lle"}.xml());
  EXPECT_EQ(odd.document.value().first_names, "JoÃ«lle") << "the hash says that this is no damage";
}

TEST(IsiPlus, EveryWayToTypeTheNumbersGivesTheSame) {
  const isiplus::Card clean = read_scan("1543170003805000000089");
  EXPECT_EQ(failures(clean), "");
  for (const char* const typed :
       {"]C01543170003805000000089\r\n", "154317 00038  5 000 000 089",
        "15.43.17-000.38 5-000-000-089", "5 000 000 089 154317 00038",
        R"x(&('"&èààà"!à(ààààààà!ç)x", R"x($Cà&('"&èààà"_à(ààààààà_ç)x"}) {
    EXPECT_EQ(read_scan(typed), clean) << typed;
  }
  EXPECT_EQ(read_scan("154317 00038").numbers(), isiplus::Numbers{clean.numbers().national_number});
  EXPECT_EQ(read_scan("5 000 000 089").numbers().card_number, clean.numbers().card_number);
  EXPECT_EQ(read_scan("§ààààààà&&"), read_scan("-ààààààà&&"));
}

TEST(IsiPlus, RefusesDtdsAndWhatIsPastItsLimits) {
  const std::string xml = Insured().xml();
  for (const auto& [text, complaint] : std::map<std::string, std::string>{
           {"<!DOCTYPE isi [<!ENTITY a SYSTEM 'file:///dev/zero'>]>" + xml, "DTD"},
           {xml + std::string(65536, ' '), "64 KiB"},
           {"<isi>" + replace_all(std::string(300, 'a'), "a", "<a>"), "200 tags"},
           {xml.substr(0, 100), "cut short"},
           {replace_all(xml, "<gn>", "<ln>Other</ln><gn>"), "<ln> occurs twice"},
           {"<html/>", "no <isi>"},
           {"1543170003815000000089", "not an ISI+ scan"}}) {
    const std::string& scan = text;
    EXPECT_THAT(message_from([&] { return read_scan(scan); }), HasSubstr(complaint));
  }
  EXPECT_THAT(message_from([] { return split_scans(std::string(70000, '1'), 4096); }),
              HasSubstr("64 KiB"));
}

TEST(IsiPlus, ScansComeApartInAnyChunksAndAfterOneThatIsCutShort) {
  const std::string xml = Insured{.surname = "😀"}.xml();
  const std::vector<std::string> scans{
      "]C0" + Insured().barcode(), "]d1" + xml,         xml.substr(0, 85), indented(xml),
      xml.substr(0, 70),           Insured().barcode(), "5 000 000 089"};
  expect_property(
      [&] {
        std::string typed;
        for (const std::string& scan : scans) {
          typed += scan + *rc::gen::element("\r", "\n", "\r\n", "\t", "\n\n");
        }
        const char* const encoding = *rc::gen::element("UTF-8", "UTF-16", "UTF-16BE");
        RC_ASSERT(split_scans(recode(typed, "UTF-8", encoding).value(),
                              any_between<std::size_t>(1, 99)) == scans);
      },
      60);
}

TEST(IsiPlus, ADamagedScanIsRefusedOrFailsItsHashOrSaysTheSame) {
  const std::string xml = Insured().xml();
  const isiplus::Card clean = read_scan(xml);
  expect_property([&] {
    const Bytes scan = damaged(to_bytes(view_of(xml)));
    const auto code = code_from([&] {
      const isiplus::Card card = read_scan(text_of(scan));
      RC_ASSERT(card == clean || card.document.value().hash_matches != true);
    });
    RC_ASSERT(code.value_or(ErrorCode::bad_input) == ErrorCode::bad_input);
  });
}

/// What each scan gives. A bad one gives nothing.
std::vector<isiplus::Card> cards_in(std::string_view typed, std::size_t chunk) {
  isiplus::ScanSplitter splitter;
  std::vector<isiplus::Card> cards;
  for (std::size_t at = 0; at < typed.size() + chunk; at += chunk) {
    at < typed.size() ? splitter.feed(view_of(typed.substr(at, chunk))) : splitter.finish();
    for (bool has_more = true; has_more;) {
      static_cast<void>(code_from([&] {
        const auto scan = splitter.next();
        has_more = scan.has_value();
        if (scan) {
          cards.push_back(read_scan(*scan));
        }
      }));
    }
  }
  return cards;
}

TEST(IsiPlus, NoBadScanChangesTheResultOfAGoodOneAfterIt) {
  const std::string xml = Insured().xml();
  const std::string other = Insured{.surname = "Autre"}.xml();
  const std::string declaration = R"(<?xml version="1.0"?>)";
  const std::vector<std::string> goods{xml,
                                       indented(xml),
                                       declaration + '\n' + xml,
                                       "]d1" + xml,
                                       Insured().barcode(),
                                       "5 000 000 089",
                                       Insured().number,
                                       '\x02' + xml + '\x03'};
  expect_property([&] {
    const auto cut = [](const std::string& text) {
      return text.substr(0, any_between<std::size_t>(1, text.size() - 1));
    };
    const std::vector<std::string> bads{
        cut(other),
        cut(indented(other)),
        cut(declaration + other),
        other.substr(any_between<std::size_t>(1, 200)),
        "<",
        "<a>",
        "<!-- ",
        "x" + std::string(text_of(damaged(to_bytes(view_of(other))))),
        "<isi>" + std::string(70000, 'x'),
        std::string(140000, '7'),
        "<isi>" +
            replace_all(std::string(70, 'a'), "a", "<a>" + std::string(1000, 'b') + "</a>\n")};
    const std::string bad = *rc::gen::elementOf(bads);
    const std::string good = *rc::gen::elementOf(goods);
    const std::string end = *rc::gen::element("\r", "\n", "\r\n", "\t");
    const auto chunk =
        any_between<std::size_t>(bad.size() > 9999 ? 3000 : 1, bad.size() > 9999 ? 20000 : 300);
    const auto cards = cards_in(Insured().barcode() + end + bad + end + good + end, chunk);
    RC_ASSERT(cards.size() >= 2U && cards.back() == read_scan(good));
  });
}

TEST(IsiPlus, UndoesCapsLock) {
  const std::string xml = Insured{.first_names = "Zoë"}.xml();
  std::string typed = xml;
  for (char& letter : typed) {
    letter = static_cast<char>(std::isalpha(static_cast<unsigned char>(letter)) != 0 ? letter ^ 0x20
                                                                                     : letter);
  }
  EXPECT_THAT(cards_in(typed + replace_all(typed, "ë", "Ë"), 50),
              ElementsAre(read_scan(xml), read_scan(xml)));
  EXPECT_EQ(read_scan("(ÀÀÀÀÀÀÀ!Ç"), read_scan("5000000089"));
}

}  // namespace
}  // namespace belpic::test

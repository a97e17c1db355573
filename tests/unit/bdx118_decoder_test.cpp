#include "base/encoding.hpp"
#include "base/text.hpp"
#include "bdx118_fixture.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

using namespace std::string_literals;

/// A made-up card in the factory's six fields, or its first few.
std::string card_of(const Format& format, const std::string& name, std::size_t fields = 6) {
  std::vector<std::string> values{name, "Zoë", "1 MEI 1990", "Weg 1", "0000", "Dorp"};
  values.resize(fields);
  return frames(format, values);
}

std::string line_of(const std::string& name) {
  return name + "|Zoë|1 MEI 1990|Weg 1|0000|Dorp";
}

TEST(Bdx118Decoder, RefusesWhatCannotBeDecoded) {
  EXPECT_THAT(message_from([] { return bdx118::Decoder(format_of("33:0\n29:1")); }),
              HasSubstr("nothing shows where a field ends"));
  EXPECT_THAT(message_from([] { return bdx118::Decoder(format_of("1:0")); }),
              HasSubstr("no field"));
}

TEST(Bdx118Decoder, ErrorIsASurnameOnlyIfItsCardFollows) {
  const Format format = format_of("");
  EXPECT_THAT(decode(format, {card_of(format, "ERROR") + "ERROR\n\r" + card_of(format, "B")}),
              ElementsAre(line_of("ERROR"), "[error]", line_of("B")));
  EXPECT_THAT(decode(format, {card_of(format, "A", 5) + "ERROR\n\r" + card_of(format, "B")}),
              ElementsAre("[error]", line_of("B")));
}

TEST(Bdx118Decoder, EmptyFieldsCountAndSeparatorsMayBeData) {
  const Format format = format_of("");
  EXPECT_THAT(decode(format, {"A\n\r\n\r1954\n\r\n\r\n\r\n\r"}), ElementsAre("A||1954|||"));
  for (const char* const settings : {"30:44\n32:44", "31:1\n33:1\n34:44", "43:1\n33:1\n34:44"}) {
    const Format commas = format_of(settings);
    EXPECT_THAT(decode(commas, {card_of(commas, "A,B,1234,")}), ElementsAre(line_of("A,B,1234,")));
  }
  const Format unsafe = format_of("1:17\n2:0\n29:1\n33:1\n34:44");
  EXPECT_THAT(decode(unsafe, {"017Weg 1, bus 2,"}), ElementsAre("[uncertain]"));
}

TEST(Bdx118Decoder, TheChipNumbersLengthMayCountBytesOrDigits) {
  const std::string chip = "53494D55000102030405060708090A0B";
  for (const char* const length : {"016", "032"}) {
    EXPECT_THAT(decode(format_of("1:2\n2:0\n29:1\n31:1"), {"002" + (length + chip) + "\n\r"}),
                ElementsAre(chip));
    EXPECT_THAT(decode(format_of("1:2\n2:7\n3:0\n31:1\n33:0"), {length + chip + "001A"}),
                ElementsAre(chip + "|A"));
  }
}

TEST(Bdx118Decoder, ReportsEachFaultAndFindsTheNextCard) {
  const Format format = format_of("29:1\n43:1\n53:0");
  const std::string good = card_of(format, "Good");
  std::string flipped = card_of(format, "Bad");
  flipped[4] = 'e';
  EXPECT_THAT(decode(format, {"\xFF\x07junk" + good + flipped + good + card_of(format, "Half", 3) +
                              good + good.substr(0, 20) + good + good.substr(0, 20)}),
              ElementsAre("[noise]", line_of("Good"), "[checksum]", line_of("Good"), "[incomplete]",
                          line_of("Good"), ::testing::StartsWith("["), line_of("Good"), "[noise]"));
}

TEST(Bdx118Decoder, WithoutIdsTheLookOfTheFieldsShowsWhereACardStarts) {
  const Format format = format_of("");
  const std::string next = card_of(format, "B") + card_of(format, "C");
  for (std::size_t sent = 1; sent <= 4; ++sent) {
    EXPECT_THAT(decode(format, {card_of(format, "A") + card_of(format, "Half", sent) + next}),
                ::testing::IsSupersetOf({"[incomplete]"s, line_of("B"), line_of("C")}));
  }
  EXPECT_THAT(decode(format, {card_of(format, "A") + "\x07\xFF\n\r" + card_of(format, "B")}),
              ElementsAre(line_of("A"), "[noise]", line_of("B")));
  // B's surname could be the missing municipality, or B may have lost its surname.
  EXPECT_THAT(decode(format, {card_of(format, "Half", 5) + next}),
              ElementsAre("[uncertain]", line_of("C")));
  EXPECT_THAT(decode(format, {card_of(format, "Half", 5), next}),
              ElementsAre("[incomplete]", line_of("B"), line_of("C")));
}

TEST(Bdx118Decoder, TheTailOfADamagedFieldIsNoField) {
  const Format format = format_of("1:7\n2:0\n30:44");
  EXPECT_THAT(decode(format, {"A,B\n\r,C\n\r"}), ElementsAre("[noise]", "C"));
  EXPECT_THAT(decode(format_of("2:0"), {std::string(400, 'x') + "\n\rC\n\r"}),
              ElementsAre("[noise]", "C"));
}

TEST(Bdx118Decoder, SaysSoWhereOnlyPausesCouldTellCardsApart) {
  const Format names = format_of("3:0");
  const std::string first = card_of(names, "A", 2);
  const std::string second = card_of(names, "B", 2);
  EXPECT_THAT(decode(names, {first, second}), ElementsAre("A|Zoë", "B|Zoë"));
  EXPECT_THAT(decode(names, {first + second}), ElementsAre("[uncertain]", "[uncertain]"));

  const Format silent = format_of("53:0");
  EXPECT_THAT(decode(silent, {card_of(silent, "A"), ""}), ElementsAre(line_of("A")));
  EXPECT_THAT(decode(silent, {card_of(silent, "A")}), ElementsAre("[uncertain]"));
}

/// What person number `person` has in a field. Each value that can carry that number does.
std::string value_for(Field field, int person) {
  const std::string digit = std::to_string(person);
  std::string letter(1, static_cast<char>('G' + person));
  switch (field) {
    case Field::card_number: return "59100000000" + digit;
    case Field::chip_number: return std::string(31, 'A') + digit;
    case Field::validity_begin_date:
    case Field::validity_end_date: return "01.02.203" + digit;
    case Field::national_number: return "8803170000" + digit;
    case Field::birth_date: return *rc::gen::element("3 MÄR 198", "198", "29.JUIL.198") + digit;
    case Field::third_name_initial:
    case Field::gender: return letter;
    case Field::document_type:
    case Field::special_status: return '1' + digit;
    case Field::zip: return "100" + digit;
    default:
      return letter + *rc::gen::element("", "é", " d'X", ", 12; 007,", "-ERROR", " 0A1B") +
             std::string(any_between<std::size_t>(0, 30), 'z');
  }
}

Format any_format() {
  const auto string = [] {
    Bytes bytes(any_between(0, 1) == 0 ? 0 : any_between<std::size_t>(1, 8));
    std::ranges::generate(bytes, any_byte);
    return bytes;
  };
  const auto separator = [] {
    const auto byte =
        any_between<std::uint8_t>(1, 254);  // A digit could turn a field into an error code.
    return any_between(0, 1) == 0 || std::isxdigit(byte) != 0 ? std::nullopt : std::optional(byte);
  };
  Format format{{Field{any_between<std::uint8_t>(1, 19)}},
                string(),
                any_between(0, 1) == 1,
                separator(),
                any_between(0, 1) == 1,
                separator(),
                string(),
                bdx118::Checksum{any_between(0, 2)},
                string(),
                std::chrono::milliseconds(10 * any_between(0, 255)),
                bdx118::ErrorFormat{any_between(0, 3)},
                string()};
  for (int more = any_between(0, 18); more > 0; --more) {
    format.fields.push_back(Field{any_between<std::uint8_t>(1, 21)});
  }
  if (!format.has_length && format.postfix.size() + format.terminator.size() < 2) {
    format.terminator = {'\x03'};  // A single random byte could be a letter of the data.
  }
  return format;
}

struct Person {
  std::vector<std::string> values;
  std::string line;
};

Person person_for(const Format& format, int number) {
  std::map<Field, std::string> chosen;
  Person person;
  for (const Field field : bdx118::sent_fields(format)) {
    person.values.push_back(chosen.emplace(field, value_for(field, number)).first->second);
    person.line += (person.values.size() == 1 ? "" : "|") + person.values.back();
  }
  return person;
}

std::string describe(const Format& format) {
  std::string settings = "\n";
  const std::string text = Configuration(format).to_text();
  for (const std::string_view line : split(text, "\n")) {
    settings += line.starts_with('#') || line.ends_with(":255") ? "" : std::string(line) + ' ';
  }
  return settings + '\n';
}

std::size_t any_chunk() {
  return any_between<std::size_t>(1, 200);
}

TEST(Bdx118Decoder, AnyDecodableFormatRoundTripsInAnyChunks) {
  expect_property([] {
    const Format format = any_format();
    RC_ASSERT(Configuration::parse(Configuration(format).to_text()).format() == format);
    std::vector<std::string> bursts;
    std::vector<std::string> expected;
    for (int number = 0; number < 3; ++number) {
      Person person = person_for(format, number);
      const bool pulled =
          format.error_format != bdx118::ErrorFormat::none && any_between(0, 3) == 0;
      person.values.resize(pulled ? any_between<std::size_t>(0, person.values.size() - 1)
                                  : person.values.size());
      bursts.push_back(frames(format, person.values) +
                       (pulled ? error_frame(format, "C0DE42") : ""));
      expected.push_back(pulled ? "[error]" : person.line);
    }
    bursts.emplace_back();
    RC_LOG() << describe(format) << rc::toString(bursts);
    RC_ASSERT(decode(format, bursts, any_chunk) == expected);
  });
}

TEST(Bdx118Decoder, NeverMixesTwoPeopleEvenWithoutPauses) {
  expect_property([] {
    const Format format = any_format();
    const bool reports = format.error_format != bdx118::ErrorFormat::none;
    std::string stream;
    std::set<std::string> people;
    for (int number = 0; number < 6; ++number) {
      Person person = person_for(format, number);
      people.insert(person.line);
      // The line cuts one card short in silence, which shows in the whole card after it. With its
      // errors off, the reader does that to any card.
      const bool cut = number == 2 || ((number != 3 || !reports) && any_between(0, 2) == 0);
      person.values.resize(cut ? any_between<std::size_t>(0, person.values.size() - 1)
                               : person.values.size());
      stream += frames(format, person.values) +
                (cut && reports && number != 2 ? error_frame(format, "C0DE42") : "");
    }
    for (const std::string& line : decode(format, {stream}, any_chunk)) {
      RC_LOG() << describe(format) << rc::toString(stream) << line;
      RC_ASSERT(line.starts_with('[') || people.contains(line));
    }
  });
}

TEST(Bdx118Configuration, ReadsTheSameHoweverItWasSaved) {
  const Configuration expected = Configuration::parse("1:6\n43:1\n");
  EXPECT_EQ(expected.format().fields.at(1), Field::first_names) << "the rest keeps its defaults";
  for (const std::string& saved :
       {"\xEF\xBB\xBF"
        "1:6\r\n43:1"s,
        " 1 :\t06 # caf\xE9\r\r43: 0x01\r123:1\r"s,
        "\xFF\xFE" + recode("# é\r\n1:6\r\n43:1\r\n", "UTF-8", "UTF-16LE").value(),
        recode("1:6\n1:6\n43:1", "UTF-8", "UTF-16BE").value()}) {
    EXPECT_EQ(Configuration::parse(saved), expected);
  }
}

TEST(Bdx118Configuration, NamesTheLineThatIsWrong) {
  for (const auto& [text, complaint] :
       std::map<std::string, std::string>{{"\r\n1=6", "line 2: '1=6' is not location:value"},
                                          {"63:1", "they are 1 to 62"},
                                          {"1:256", "from 0 to 255"},
                                          {"1:", "from 0 to 255"},
                                          {"1:6\n1:7", "another value"},
                                          {std::string(65537, '#'), "64 KiB"}}) {
    const std::string& input = text;
    EXPECT_THAT(message_from([&] { return Configuration::parse(input); }), HasSubstr(complaint));
  }
  EXPECT_EQ(code_from([] { return Configuration(Format{.prefix = Bytes(9)}); }),
            ErrorCode::bad_input);
  expect_property([] {
    const Bytes file = damaged(to_bytes(view_of(Configuration().to_text())));
    const auto code = code_from([&] { return Configuration::parse(text_of(file)).format(); });
    RC_ASSERT(code.value_or(ErrorCode::bad_input) == ErrorCode::bad_input);
  });
}

// Never regenerate this file: it stands for those that users have kept.
TEST(Bdx118Configuration, AFileOfTheFirstReleaseStillOpensWhole) {
  const Format format = Configuration::load(BELPIC_SOURCE_DIR "/tests/data/bdx118-1.conf").format();
  EXPECT_EQ(format, (Format{{Field::national_number, Field::surname, Field::chip_number},
                            {0x02, 0x00},
                            true,
                            ',',
                            true,
                            ';',
                            {'\n', '\r'},
                            bdx118::Checksum::crc16,
                            {0x03},
                            std::chrono::milliseconds(10),
                            bdx118::ErrorFormat::special_field,
                            {'!'}}));
}

TEST(Bdx118Configuration, TakesCharactersAsTheManualWritesThem) {
  EXPECT_EQ(Configuration::parse("55:'E'\n56: ':' # it's one\n57:'#'\n58:' '\n59:‘é’\n60:'''"),
            Configuration::parse("55:69\n56:58\n57:35\n58:32\n59:233\n60:39"));
  EXPECT_THAT(message_from([] { return Configuration::parse("55:'ER'"); }),
              HasSubstr("one character"));
}

}  // namespace
}  // namespace belpic::test

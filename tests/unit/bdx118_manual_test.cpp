#include "base/text.hpp"
#include "bdx118_fixture.hpp"

// The examples of the reader's manual, byte for byte.
namespace belpic::test {
namespace {

using namespace std::string_literals;

constexpr std::string_view example_settings =
    "1:7 2:8 3:9 4:11 5:6 6:0 20:5 21:1 22:69 23:0 24:0 25:255 29:1 30:44 31:1 32:44 33:2 34:10 "
    "35:13 42:20";

Format example_format(const std::string& more = "") {
  return format_of(replace_all(std::string(example_settings) + ' ' + more, " ", "\n"));
}

std::string in_example_frame(const std::string& middle) {
  return "\x01\x45\x00\x00\xFF"s + middle + "\x0A\x0D";
}

TEST(Bdx118Manual, TheFactoryConfiguration) {
  std::string values;
  for (std::uint8_t location = 1; location <= 62; ++location) {
    values += std::to_string(Configuration().get(bdx118::Location{location})) + ' ';
  }
  EXPECT_EQ(replace_all(values, "255", "-"),
            "7 8 12 17 18 19 0 - - - - - - - - - - - - 0 - - - - - - - - 0 0 0 0 "
            "2 10 13 - - - - - - 0 0 0 - - - - - - - - 1 0 - - - - - - - - ");
}

TEST(Bdx118Manual, TheFactoryOutput) {
  const Format format = Configuration().format();
  const std::string sent =
      "MEERT\n\rCHRISTEL\n\r29.MAAR.1975\n\rTRAMMELIE 3456\n\r2580\n\rPutte\n\r";
  EXPECT_EQ(
      frames(format, {"MEERT", "CHRISTEL", "29.MAAR.1975", "TRAMMELIE 3456", "2580", "Putte"}),
      sent);
  EXPECT_THAT(decode(format, {sent}),
              ElementsAre("MEERT|CHRISTEL|29.MAAR.1975|TRAMMELIE 3456|2580|Putte"));
  EXPECT_EQ(error_frame(format, "000000"), "ERROR\n\r");
  EXPECT_THAT(decode(format, {"ERROR\n\r", "Error\n\r"}), ElementsAre("[error]", "[error]"));
}

TEST(Bdx118Manual, TheConfiguredOutput) {
  const Format format = example_format();
  EXPECT_EQ(format.delay, std::chrono::milliseconds(200));
  const std::string sent = in_example_frame("007,005,MEERT") +
                           in_example_frame("008,008,CHRISTEL") + in_example_frame("009,000,") +
                           in_example_frame("011,012,29.MAAR.1975") +
                           in_example_frame("006,011,75032900123");
  EXPECT_EQ(frames(format, {"MEERT", "CHRISTEL", "", "29.MAAR.1975", "75032900123"}), sent);

  const auto events = bdx118::Decoder(format).feed(view_of(sent));
  ASSERT_EQ(events.size(), 1);
  const Identity& identity = std::get<Holder>(events[0]).identity;
  EXPECT_EQ(identity.surname(), "MEERT");
  EXPECT_EQ(identity.text(IdentityTag::birth_place), "29.MAAR.1975") << "field 11 is the place";
  EXPECT_FALSE(identity.national_number().value().has_valid_check());
}

TEST(Bdx118Manual, Checksums) {
  EXPECT_EQ(field_frame(format_of("33:0\n43:1"), Field::surname, "Meert"), "MeertF536");
  EXPECT_EQ(field_frame(format_of("33:0\n43:2"), Field::surname, "Meert"), "Meert01FD");
  EXPECT_EQ(field_frame(format_of("33:0\n43:3"), Field::surname, "Meert"), "Meert");
}

TEST(Bdx118Manual, TheThreeErrorFormats) {
  const std::string prefix = " 54:6 55:69 56:82 57:82 58:79 59:82 60:58";
  for (const auto& [choice, sent] :
       std::map<std::string, std::string>{{"53:1", in_example_frame("254,005,ERROR")},
                                          {"53:2", "ERROR:254,006,0A1B2C\n\r"},
                                          {"53:3", "ERROR:0A1B2C\n\r"}}) {
    const Format format = example_format(choice + prefix);
    EXPECT_EQ(error_frame(format, "0A1B2C"), sent);
    EXPECT_THAT(decode(format, {frames(format, {"MEERT"}) + sent}), ElementsAre("[error]"));
  }
  EXPECT_EQ(error_frame(example_format("53:4"), "0A1B2C"), "");
}

TEST(Bdx118Manual, LengthsAndReservedFields) {
  EXPECT_EQ(format_of("20:200").prefix.size(), 8);
  EXPECT_EQ(format_of("20:255").prefix.size(), 0);
  EXPECT_EQ(format_of("30:255").first_separator, std::nullopt);
  EXPECT_EQ(format_of("42:100").delay, std::chrono::seconds(1));
  EXPECT_THAT(bdx118::sent_fields(format_of("2:20\n4:255")),
              ElementsAre(Field::surname, Field::birth_date));
}

}  // namespace
}  // namespace belpic::test

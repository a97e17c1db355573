#include "base/text.hpp"

#include "base/encoding.hpp"
#include "base/language.hpp"
#include "base/time_text.hpp"
#include "support/expect.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

using namespace std::string_literals;

TEST(Text, ControlsAreSpelledOutAndLettersAreNot) {
  EXPECT_EQ(printable("Zoë 名 😀"), "Zoë 名 😀");
  EXPECT_EQ(printable("\x1B[2J\n\x7F"), R"(\u001B[2J\u000A\u007F)");
  EXPECT_EQ(printable("\xC2\x9B"), R"(\u009B)");
  EXPECT_EQ(printable(std::string{'\xE2', '\x80', '\xAE'}), R"(\u202E)");
  EXPECT_EQ(printable("\x9B\xC0\x9B"), R"(\u009B\u00C0\u009B)");
}

TEST(Text, AnyBytesBecomeSafeUtf8) {
  expect_property([](const std::string& bytes) {
    const std::string safe = printable(bytes);
    RC_ASSERT(is_utf8(safe) && printable(safe) == safe);
    RC_ASSERT(is_utf8(to_utf8(bytes)));
    RC_ASSERT(is_utf8(truncated(safe, any_between<std::size_t>(0, 20))));
  });
}

TEST(Text, FilesAreUnwrapped) {
  for (const std::string& saved : {"aé"s,
                                   "\xEF\xBB\xBF"
                                   "aé"s,
                                   "\xFF\xFE"
                                   "a\0\xE9\0"s,
                                   "\xFE\xFF\0a\0\xE9"s, "a\0\xE9\0"s, "a\xE9"s}) {
    EXPECT_EQ(to_utf8(unwrap_text_file(saved)), "aé");
  }
  EXPECT_EQ(to_utf8("é\x80é"), "é€é") << "a stray byte must not spoil the rest";
  EXPECT_THAT(message_from([] { return unwrap_text_file("\xFF\xFEz"); }), HasSubstr("UTF-16"));
}

TEST(Text, ALanguageIsKnownHoweverItsCodeIsTyped) {
  EXPECT_EQ(language_with_code(" NL "), Language::dutch);
  EXPECT_EQ(language_with_code("nld"), std::nullopt);
}

TEST(Text, ATimeIsReadInItsUsualSpellingsAndNoOthers) {
  using namespace std::chrono;
  setenv("TZ", "CET-1", 1);
  const sys_seconds noon = sys_days(2026y / 1 / 31) + 12h;
  for (const char* const text :
       {"2026-01-31T12:00:00Z", "2026-01-31t12:00:00.5z", "2026-01-31 13:00",
        "2026-01-31T14:30+02:30", "2026-01-31T07:00:00-0500", " 2026-01-31T13+01\n"}) {
    EXPECT_EQ(parse_iso_time(text), noon) << text;
  }
  EXPECT_EQ(parse_iso_time("2026-01-31"), noon - 13h);
  for (const char* const text : {"", "2026", "31/01/2026", "2026-02-30", "2026-1-31",
                                 "2026-01-31T25:00", "2026-01-31T12:00 CET", "2026-01-31T"}) {
    EXPECT_EQ(parse_iso_time(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace belpic::test

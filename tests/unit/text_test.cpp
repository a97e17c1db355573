#include "base/text.hpp"

#include "base/encoding.hpp"
#include "base/language.hpp"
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

}  // namespace
}  // namespace belpic::test

#include "belpic/bdx118.hpp"
#include "fixture.hpp"

namespace belpic::test {
namespace {

// Never regenerate this folder: it stands for the dumps that users have kept.
TEST(StoredFormats, ADumpOfTheFirstReleaseStillOpensWhole) {
  const std::filesystem::path folder = BELPIC_SOURCE_DIR "/tests/data/dump-1";
  Card card = Card::open_dump(folder);
  EXPECT_EQ(card.identity().value().first_names(), "Zoë Simulata");
  EXPECT_EQ(card.address().value().street_and_number(), "Voorbeeldstraat 1 bus 2");
  EXPECT_TRUE(is_verified(card.verify(Certificate::load(folder / "root.der"), Date{2027, 1, 1})));

  const TemporaryFolder scratch;
  card.save_dump(scratch.path() / "copy");
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    EXPECT_EQ(contents_of(scratch.path() / "copy" / entry.path().filename()), contents_of(entry));
    ++files;
  }
  EXPECT_EQ(files, 11);
}

class Specimens : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!exists(folder)) {
      GTEST_SKIP() << "the specimens are not beside the project";
    }
  }

  std::filesystem::path folder = shared_folder() / "specimens";
};

TEST_F(Specimens, Applet11WithRsaAndSha1) {
  Card card = Card::open_dump(folder / "applet11-alice");
  EXPECT_EQ(card.identity().value().birth_date(), (Date{1971, 1, 1}));
  EXPECT_EQ(failed(card.verify()), "register_certificate validity");
  const auto checks =
      card.verify({card.certificate(CardFile::root_certificate).value()}, Date{2010, 1, 1});
  EXPECT_EQ(skipped(checks), "chip");
  EXPECT_TRUE(is_verified(checks));
}

TEST_F(Specimens, Applet17WithAnEcRegisterKeyAndNoRoot) {
  Card card = Card::open_dump(folder / "applet17-ec-register");
  EXPECT_EQ(card.address().value().zip(), "1000");
  const auto checks = card.verify({}, Date{2025, 1, 1});
  EXPECT_EQ(named(checks, CheckStatus::ok), "photo identity_signature address_signature validity");
  EXPECT_EQ(skipped(checks), "register_certificate chip");
}

TEST_F(Specimens, TheReissuedRootCa2IsTrusted) {
  EXPECT_EQ(named(Card::open_dump(folder / "root-ca2-reissued").verify(), CheckStatus::ok),
            "register_certificate");
}

TEST(Stored, AConfigurationFileWithNoSettingIsTheFactorys) {
  const TemporaryFolder folder;
  write_file(folder.path() / "empty.conf", "# nothing yet\n");
  EXPECT_EQ(bdx118::Configuration::load(folder.path() / "empty.conf").to_text(),
            bdx118::Configuration().to_text());
}

}  // namespace
}  // namespace belpic::test

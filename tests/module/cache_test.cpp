#include <future>

#include <sys/stat.h>
#include <unistd.h>

#include "fixture.hpp"

namespace belpic::test {
namespace {

namespace fs = std::filesystem;

class CardCaching : public ModuleTest {
 protected:
  CardCaching() {
    unsetenv("BELPIC_CACHE");
    setenv("XDG_CACHE_HOME", caches.c_str(), 1);
    start();
  }

  /// Inserts the card, checks each certificate that it lists, and returns what that cost.
  std::size_t visit(CardPtr visitor, std::optional<std::string_view> pin = {}) {
    desk.insert(0, card = std::move(visitor));
    static_cast<void>(commands());
    const Session session(api);
    std::vector<Bytes> found;
    for (const CK_OBJECT_HANDLE object : session.find({{CKA_CLASS, number(CKO_CERTIFICATE)}})) {
      found.push_back(session.attribute(object, CKA_VALUE));
    }
    found.resize(found.size() - (testing_beid() ? 0 : 1));
    found.push_back(session.data("CERT_RN_FILE").value());
    std::vector<Bytes> on_card;
    for (const char* const path : {"DF005038", "DF005039", "DF00503A", "DF00503B", "DF00503C"}) {
      if (!all_zero(card->contents().files.at(path))) {
        on_card.push_back(certificate_on(*card, path));
      }
    }
    EXPECT_EQ(found, on_card);
    const std::size_t cost = commands();
    if (pin && session.login(pin) == CKR_OK && found.size() > 3) {
      EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    }
    return cost;
  }

  [[nodiscard]] std::vector<fs::path> files() const {
    std::error_code absent;
    return {fs::directory_iterator(caches / "belpic", absent), {}};
  }

  /// The card data, and the starts of three certificates.
  static constexpr std::size_t warm = 1 + 3 * 2;

  TemporaryFolder home;
  fs::path caches = home.path() / "caches";
  CardPtr mine = new_card();
};

TEST_F(CardCaching, IsWrittenOnlyAfterTheRightPinAndAtNoExtraCommand) {
  const std::size_t cold = visit(mine);
  EXPECT_EQ(visit(mine, "0000"), cold);
  EXPECT_FALSE(exists(caches));
  visit(new_card({HolderKind::kid}), right_pin);
  EXPECT_FALSE(exists(caches)) << "no certificate to make a key of";
  EXPECT_EQ(visit(mine, right_pin), cold);
  EXPECT_EQ(visit(mine), warm);
  EXPECT_EQ(visit(new_card()), cold) << "a customer's card";
  EXPECT_EQ(files().size(), 1);

  setenv("BELPIC_CACHE", "off", 1);
  EXPECT_EQ(visit(mine), cold);
  visit(new_card(), right_pin);
  EXPECT_EQ(files().size(), 1);
}

TEST_F(CardCaching, TakesWhatIsReadAfterTheLoginButNothingOfTheIdentity) {
  const Session session(api);
  must(session.login(right_pin));
  static_cast<void>(session.labels(Query()));
  static_cast<void>(session.token());
  static_cast<void>(session.data("CERT_RN_FILE"));
  const std::string before = contents_of(files().at(0));
  EXPECT_THAT(session.labels(CKO_DATA), Contains("PHOTO_FILE"));
  EXPECT_EQ(contents_of(files().at(0)), before);
  EXPECT_EQ(visit(card), warm);
}

TEST_F(CardCaching, ShowsNothingAndOpensOnlyForItsOwnCard) {
  visit(mine, right_pin);
  const fs::path file = files().at(0);
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(fs::status(file.parent_path()).permissions(), fs::perms::owner_all);
  EXPECT_EQ(file.filename().string().size(), 6);
  const std::string sealed = contents_of(file);
  Bytes plain = certificate(KeyId::authentication);
  append(plain, mine->contents().serial);
  for (std::size_t at = 0; at + 8 <= plain.size(); ++at) {
    ASSERT_EQ(sealed.find(text_of(ByteView(plain).subspan(at, 8))), std::string::npos);
  }
  auto twin = mine->contents();
  twin.serial.back() ^= 1U;
  visit(make_card(twin), right_pin);
  for (const fs::path& each : files()) {
    write_file(each, sealed);
  }
  EXPECT_GT(visit(make_card(twin)), 30) << "the same certificates on another chip";
}

TEST_F(CardCaching, IsNeverStale) {
  auto contents = issue({HolderKind::teen});
  const auto expect_noticed_and_kept = [&] {
    EXPECT_GT(visit(make_card(contents), right_pin), warm);
    EXPECT_EQ(visit(make_card(contents)), warm);
    EXPECT_EQ(files().size(), 1);
  };
  expect_noticed_and_kept();

  const auto adult = issue();  // The holder comes of age.
  for (const char* const path : {"DF005039", "DF005037"}) {
    contents.files[path] = adult.files.at(path);
  }
  expect_noticed_and_kept();

  contents.files["DF005038"] = adult.files.at("DF005038");
  contents.active_keys = adult.active_keys;
  expect_noticed_and_kept();

  const simulator::Party renewed{{{"CN", "RRN"}}, simulator::Key::ec(384)};
  contents.files["DF00503C"] = make_certificate(renewed, issuer_for(Applet::v1_8).root(),
                                                simulator::Purpose::register_signing, 820);
  contents.files["DF00503C"].resize(1920);
  expect_noticed_and_kept();
}

TEST_F(CardCaching, KeepsTwoCardsApart) {
  const CardPtr partners = new_card({.applet = Applet::v1_7});
  visit(mine, right_pin);
  visit(partners, right_pin);
  for (const CardPtr& each : {mine, partners, mine}) {
    EXPECT_EQ(visit(each, right_pin), warm);
  }
}

TEST_F(CardCaching, ThatIsDamagedOrNotOursIsPassedOver) {
  const std::size_t cold = visit(mine, right_pin);
  const fs::path file = files().at(0);
  const std::string sound = contents_of(file);
  std::string flipped = sound;
  flipped[sound.size() / 2] ^= 1;
  std::vector<std::function<void()>> mishaps{
      [&] { write_file(file, flipped); },
      [&] { write_file(file, sound.substr(0, 20)); },
      [&] { write_file(file, replace_all(sound, "cache 2", "cache 3")); },
      [&] { fs::resize_file(file, 1U << 30U); },
      [&] { EXPECT_TRUE(fs::remove(file) && mkfifo(file.c_str(), 0600) == 0); },
      [&] { EXPECT_TRUE(fs::remove(file) && symlink("/dev/zero", file.c_str()) == 0); }};
  if (geteuid() == 0) {
    mishaps.emplace_back([&] { EXPECT_EQ(chown(file.c_str(), 65534, 65534), 0); });
  }
  for (const auto& mishap : mishaps) {
    mishap();
    EXPECT_GE(visit(mine, right_pin), cold);
    EXPECT_EQ(visit(mine), warm) << "and replaced";
  }
  fs::permissions(file.parent_path(), fs::perms::all);
  EXPECT_EQ(visit(mine, right_pin), cold);
}

TEST_F(CardCaching, ThatHasNoPlaceIsDoneWithout) {
  write_file(caches, "a file where the folder should be");
  const std::size_t cold = visit(mine, right_pin);
  unsetenv("XDG_CACHE_HOME");
  const std::string users_home = std::getenv("HOME") != nullptr ? std::getenv("HOME") : "";
  unsetenv("HOME");
  EXPECT_EQ(visit(mine, right_pin), cold);
  setenv("HOME", (home.path() / "absent").c_str(), 1);
  EXPECT_EQ(visit(mine, right_pin), cold);
  EXPECT_FALSE(exists(home.path() / "absent"));
  setenv("HOME", users_home.c_str(), 1);
}

TEST_F(CardCaching, IsBoundedAndSurvivesWritersAtOnce) {
  for (int count = 0; count < 18; ++count) {
    visit(new_card(), right_pin);
  }
  EXPECT_EQ(files().size(), 16);
  fs::remove_all(caches);
  const auto write = [] { OtherProcess().steps({"list", "login 1234"}); };
  auto first = std::async(std::launch::async, write);
  write();
  first.get();
  EXPECT_EQ(files().size(), 1);
  visit(card, right_pin);
  EXPECT_EQ(visit(card), warm);
}

TEST_F(CardCaching, DeletesNoFileThatItDidNotWrite) {
  fs::create_directories(caches / "belpic");
  fs::permissions(caches / "belpic", fs::perms::owner_all);
  for (int count = 0; count < 20; ++count) {
    write_file(caches / "belpic" / ("letter-" + std::to_string(count)), "belpic cache 2\n");
    write_file(caches / "belpic" / ("C0DE" + std::to_string(10 + count)), "named like ours");
  }
  visit(mine, right_pin);
  EXPECT_EQ(files().size(), 41);
}

TEST_F(CardCaching, KeepsNoCertificateThatWasGarbledOnItsWay) {
  for (const char* const path : {"DF005038", "DF00503A", "DF00503B", "DF00503C"}) {
    fs::remove_all(caches);
    auto as_received = mine->contents();
    as_received.files.at(path).at(certificate_on(*mine, path).size() - 200) ^= 1U;
    visit(make_card(as_received), right_pin);
    EXPECT_GT(visit(mine, right_pin), warm) << path;
    EXPECT_EQ(visit(mine), warm) << path;
  }
}

}  // namespace
}  // namespace belpic::test

#include "fixture.hpp"

namespace belpic::test {
namespace {

using Checks = LibraryTest;
using simulator::sign_identity_files;

const simulator::Key& register_key(Applet applet = Applet::v1_8) {
  return issuer_for(applet).national_register().key;
}

TEST_F(Checks, AGenuineCardPassesAllSixAndItsDumpAllButTheChip) {
  Card card = open();
  EXPECT_EQ(named(card.verify(test_root()), CheckStatus::ok),
            "photo identity_signature address_signature register_certificate chip validity");
  card.save_dump(dump);
  const auto of_dump = Card::open_dump(dump).verify(test_root());
  EXPECT_EQ(skipped(of_dump), "chip");
  EXPECT_TRUE(is_verified(of_dump));
}

TEST_F(Checks, AnOlderCardSkipsTheChip) {
  const auto checks = open(issue({.applet = Applet::v1_7})).verify(test_root(Applet::v1_7));
  EXPECT_EQ(skipped(checks), "chip");
  EXPECT_TRUE(is_verified(checks));
}

TEST_F(Checks, TheCardsOwnRootProvesNothing) {
  const auto checks = open().verify();
  EXPECT_EQ(failed(checks), "register_certificate");
  EXPECT_FALSE(is_verified(checks));
}

TEST_F(Checks, OneChangedByteAnywhereFailsTheRightCheck) {
  open().save_dump(dump);
  const auto roots = test_root();
  for (const auto& [name, check, step] :
       std::vector<std::tuple<std::string, std::string, unsigned>>{
           {"identity.tlv", "identity_signature", 3},
           {"identity.sig", "identity_signature", 3},
           {"address.tlv", "address_signature", 3},
           {"address.sig", "address_signature", 3},
           {"photo.jpg", "photo", 401},
           {"rrn.der", "register_certificate", 7}}) {
    const std::string original = contents_of(dump / name);
    for (std::size_t at = 0; at < original.size();
         at += at + 4 < original.size() && at > 4 ? step : 1) {
      std::string changed = original;
      changed[at] = static_cast<char>(changed[at] ^ (1 << at % 8));
      write_file(dump / name, changed);
      ASSERT_THAT(failed(Card::open_dump(dump).verify(roots)), HasSubstr(check)) << name << at;
    }
    write_file(dump / name, original);
  }
}

TEST_F(Checks, DamageOnACardFailsACheckAsItDoesInADump) {
  for (const auto& [path, at, check] : std::vector<std::tuple<std::string, unsigned, std::string>>{
           {"DF00503C", 2, "register_certificate"},
           {"DF00503C", 4, "register_certificate"},
           {"DF014040", 1, "chip"},
           {"DF014040", 60, "chip"},
           {"DF014031", 1, "identity_signature"}}) {
    auto contents = issue();
    contents.files.at(path).at(at) ^= 0x49U;
    EXPECT_THAT(failed(open(contents).verify(test_root())), HasSubstr(check)) << path << at;
  }
}

TEST_F(Checks, ACopyOnAnotherChipFailsTheChip) {
  const auto genuine = issue();
  auto copy = issue();
  const Bytes own_key = copy.files.at("DF014040");
  copy.files = genuine.files;
  copy.serial = genuine.serial;
  EXPECT_EQ(failed(open(copy).verify(test_root())), "chip");
  copy.files["DF014040"] = own_key;
  EXPECT_EQ(failed(open(copy).verify(test_root())), "chip");
  copy.files.erase("DF014040");
  EXPECT_EQ(failed(open(copy).verify(test_root())), "chip") << "hiding the key must not help";
  copy = issue({.applet = Applet::v1_7});
  copy.files = genuine.files;
  EXPECT_EQ(failed(open(copy).verify(test_root())), "chip") << "nor posing as an older applet";
}

TEST_F(Checks, EachChallengeIsFresh) {
  Card card = open();
  std::set<Bytes> challenges;
  reader.observe([&](ByteView command, ByteView) {
    if (command[1] == 0x88) {
      challenges.insert(to_bytes(command));
    }
  });
  EXPECT_TRUE(is_verified(card.verify(test_root())) && is_verified(card.verify(test_root())));
  reader.observe({});
  EXPECT_EQ(challenges.size(), 2);
}

TEST_F(Checks, AChipOutOfChallengesSaysThatThePinRevivesIt) {
  chip = new_card();
  chip->set_challenges_left(0);
  desk.insert(0, chip);
  Card card = Card::open();
  const auto checks = card.verify(test_root());
  EXPECT_EQ(failed(checks), "chip");
  EXPECT_THAT(checks[4].reason, HasSubstr("belpic pin verify"));
  card.verify_pin(right_pin);
  EXPECT_EQ(failed(card.verify(test_root())), "");
}

TEST_F(Checks, AnAddressFromAnotherCardFails) {
  auto contents = issue();
  const auto other = issue({.address = {{1, "Elders 9"}}});
  contents.files["DF014033"] = other.files.at("DF014033");
  contents.files["DF014034"] = other.files.at("DF014034");
  EXPECT_EQ(failed(open(contents).verify(test_root())), "address_signature");
}

TEST_F(Checks, OnlyTheRegisterMaySign) {
  auto contents = issue();
  sign_identity_files(contents.files, contents.active_keys.at(0x83), EVP_sha384(), EVP_sha384());
  EXPECT_EQ(failed(open(contents).verify(test_root())), "identity_signature address_signature");
  contents.files["DF00503C"] = contents.files.at("DF005039");
  EXPECT_EQ(failed(open(contents).verify(test_root())), "register_certificate");

  // Each of these has all but one of the marks of the register's certificate.
  using simulator::Purpose;
  const simulator::Party& root = issuer_for(Applet::v1_8).root();
  const simulator::Party middle{{{"CN", "Citizen CA"}}, simulator::Key::ec(384)};
  const simulator::Key key = contents.active_keys.at(0x83);
  contents.files["DF00503A"] = make_certificate(middle, root, Purpose::authority, 0);
  for (const Bytes& certificate :
       {make_certificate({{{"CN", "RRN"}}, key}, middle, Purpose::register_signing, 0),
        make_certificate({{{"CN", "RRN"}}, key}, root, Purpose::authority, 0),
        make_certificate({{{"O", "RRN"}, {"CN", "x"}}, key}, root, Purpose::register_signing, 0)}) {
    contents.files["DF00503C"] = certificate;
    EXPECT_EQ(failed(open(contents).verify(test_root())), "register_certificate");
  }
  contents.files["DF00503C"] =
      make_certificate({{{"CN", "RRN"}}, key}, root, Purpose::register_signing, 0);
  EXPECT_EQ(failed(open(contents).verify(test_root())), "");
}

TEST_F(Checks, AForgedRootWithTheRealNameFails) {
  const simulator::Issuer forger(Applet::v1_8);
  ASSERT_EQ(Certificate::from_der(forger.root_certificate()).subject, test_root()[0].subject);
  auto contents = forger.issue({});
  EXPECT_EQ(failed(open(contents).verify(test_root())), "register_certificate");

  const simulator::Party root{{{"C", "BE"}, {"CN", "Belgium Root CA6"}}, simulator::Key::ec(384)};
  contents.files["DF00503B"] = make_certificate(root, root, simulator::Purpose::authority, 0);
  contents.files["DF00503C"] =
      make_certificate(forger.national_register(), root, simulator::Purpose::register_signing, 0);
  EXPECT_EQ(failed(open(contents).verify()), "register_certificate");
}

TEST_F(Checks, ASignatureMayEndInAZero) {
  auto contents = issue();
  Bytes& signature = contents.files.at("DF014032");
  // A smaller curve signs fast enough to wait for that one signature in 256.
  const simulator::Party signer{{{"CN", "RRN"}}, simulator::Key::ec(256)};
  contents.files["DF00503C"] = make_certificate(signer, issuer_for(Applet::v1_8).root(),
                                                simulator::Purpose::register_signing, 0);
  do {
    sign_identity_files(contents.files, signer.key, EVP_sha384(), EVP_sha384());
  } while (signature.at(signature[1] + 1U) != 0);
  EXPECT_TRUE(is_verified(open(contents).verify(test_root())));

  // The address may also be signed over that signature without its padding.
  Bytes message = to_bytes(without_trailing_zeros(contents.files.at("DF014033")));
  append(message, ByteView(signature).first(signature[1] + 2U));
  contents.files["DF014034"] = signer.key.sign_message(EVP_sha384(), message);
  EXPECT_TRUE(is_verified(open(contents).verify(test_root())));
}

TEST_F(Checks, TheThreeHashesAreIndependent) {
  const Bytes photo = issue().files.at("DF014035");
  std::array hashes{EVP_sha1(), EVP_sha256(), EVP_sha384()};
  for (const Applet pki : {Applet::v1_8, Applet::v1_7}) {
    for (int turn = 0; turn < 3; ++turn) {
      std::rotate(hashes.begin(), hashes.begin() + 1, hashes.end());
      const std::string photo_hash(text_of(simulator::hash_of(hashes[0], photo)));
      auto contents = issuer_for(pki).issue({.identity = {{17, photo_hash}}});
      sign_identity_files(contents.files, register_key(pki), hashes[1], hashes[2]);
      EXPECT_TRUE(is_verified(open(contents).verify(test_root(pki))));
    }
  }
}

TEST_F(Checks, AMissingFileSkipsItsChecksAndIsNotVerified) {
  for (const auto& [path, expected] : std::map<std::string, std::string>{
           {"DF014035", "photo"},
           {"DF014033", "address_signature"},
           {"DF014032", "identity_signature address_signature"},
           {"DF00503C", "identity_signature address_signature register_certificate"},
           {"DF014031", "photo identity_signature chip validity"}}) {
    auto contents = issue();
    contents.files.erase(path);
    const auto checks = open(contents).verify(test_root());
    EXPECT_EQ(skipped(checks), expected);
    EXPECT_EQ(failed(checks), "");
    EXPECT_FALSE(is_verified(checks));
  }
}

TEST_F(Checks, AnExpiredCardFailsValidityOnly) {
  EXPECT_EQ(failed(open(issue({.identity = {{4, "01.01.2021"}}})).verify(test_root())), "validity");
  EXPECT_EQ(failed(open().verify(test_root(), Date{2001, 1, 1})), "validity");
}

TEST_F(Checks, AnEmptyTagNamesNothing) {
  CardDesign design{.applet = Applet::v1_7};
  for (std::uint8_t tag = 1; tag <= 31; ++tag) {
    if (tag != 3 && tag != 4 && tag != 17) {
      design.identity[tag] = "";
    }
  }
  Card older = open(issue(design));
  EXPECT_TRUE(is_verified(older.verify(test_root(Applet::v1_7))));
  EXPECT_TRUE(older.identity().value().is_member_of_family());
  const std::string shown = belpic("read").output;
  EXPECT_THAT(shown, Not(::testing::ContainsRegex("check digits|unknown code|Brexit|Born|Gender")));

  auto copy = issue();
  copy.files = issue(design).files;
  EXPECT_EQ(failed(open(copy).verify(test_root(Applet::v1_7))), "chip") << "on a newer chip";
  EXPECT_EQ(failed(open(issue({.identity = {{17, ""}}})).verify(test_root())), "photo");
  EXPECT_EQ(failed(open(issue({.identity = {{4, ""}}})).verify(test_root())), "validity");
}

}  // namespace
}  // namespace belpic::test

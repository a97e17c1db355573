#include "belpic/card.hpp"
#include "evidence/signers.hpp"
#include "lists_fixture.hpp"
#include "verifying/judge.hpp"

// The EU's own lists, and real certificates and timestamps under them.
namespace belpic::test {
namespace {

class RealLists : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!exists(specimens)) {
      GTEST_SKIP() << "no specimens";
    }
    isolation::start_nursery();
  }

  lists::UpdateOutcome update_from(const std::filesystem::path& from,
                                   const lists::Scheme& scheme = lists::Scheme::of_the_eu()) {
    return lists::update(
        store, scheme,
        lists::from_folder(from, [](const Message& why) { ADD_FAILURE() << why.english(); }),
        [](std::size_t, std::size_t) {});
  }

  [[nodiscard]] Bytes specimen(const std::string& name) const {
    return read_file(specimens / name, lists::max_list_size);
  }

  std::filesystem::path specimens = shared_folder() / "specimens";
  TemporaryFolder data;
  trust::Folder store{data.path() / "trust"};
  verifying::Time then = parse_iso_time("2026-08-21T12:00Z").value();
};

TEST_F(RealLists, VerifyButForCroatiasAndQualifyWhatTheyShould) {
  const lists::UpdateOutcome outcome = update_from(specimens / "eu-lists");
  std::string failed;
  for (const auto& [territory, why] : outcome.failed) {
    failed += territory + ": " + why.english() + ". ";
  }
  EXPECT_EQ(failed,
            "DE: it is not in the folder. HR: its signer is not one who may sign it. LI: it is not "
            "in the folder. ");
  EXPECT_EQ(outcome.stored.lists.size(), 28);
  EXPECT_TRUE(outcome.stored.list_of("UK")->is_closed());
  EXPECT_FALSE(outcome.has_newer_notice);

  const trust::Trust trust({}, {store});
  for (const auto& [name, time, country] :
       {std::tuple("be-seal", "2019-12-01", "BE"), {"cz-seal", "2021-12-01", "CZ"}}) {
    const auto certificate =
        crypto::LazyCertificate::parse(specimen(fmt::format("eu-signers/{}.der", name)));
    const auto found = trust::qualification_of_signer(
        {*certificate, trust.paths_of(certificate, {}), trust.lists(), then},
        parse_iso_time(time).value());
    EXPECT_STREQ(name_of(found.kind), "qualified_certificate") << name;
    EXPECT_EQ(found.listing.value().territory, country);
  }
  for (const auto& [name, expected] : {std::pair("be", "qualified_timestamp"),
                                       {"fr", "qualified_timestamp"},
                                       {"unlisted", "not_qualified"}}) {
    const Bytes der = specimen(fmt::format("eu-signers/{}-timestamp.tst", name));
    const auto parsed = evidence::SignedData::parse(der);
    evidence::ValidationData own;
    own.add_from(parsed.value());
    const evidence::Timestamp stamp =
        evidence::token_in(parsed, evidence::Content::of({}), own.certificates()).timestamp;
    const auto paths = trust.paths_of(stamp.service.certificate, own.certificates());
    EXPECT_STREQ(name_of(trust::qualification_of_timestamp(
                             {*stamp.service.certificate, paths, trust.lists(), then},
                             stamp.time.value(), stamp.time.value())
                             .kind),
                 expected)
        << name;
  }

  // A card's authority, and the same under the root that is built in.
  const auto citizens = crypto::LazyCertificate::parse(specimen("belgian-pki/citizen-ca.der"));
  const auto paths = trust.paths_of(citizens, {});
  ASSERT_GE(paths.size(), 2);
  EXPECT_FALSE(paths.front().anchor->is_listed());
  EXPECT_TRUE(paths.back().anchor->period_at(then)->is_qualified);
}

TEST_F(RealLists, ThePivotsLeadFromTheNoticeOf2019ToTodaysSigners) {
  lists::Scheme scheme = lists::Scheme::of_the_eu();
  const lists::Fingerprints today = std::exchange(scheme.signers, {});
  scheme.notice =
      "https://eur-lex.europa.eu/legal-content/EN/TXT/?uri=uriserv:OJ.C_.2019.276.01.0001.01.ENG";
  for (const auto& entry :
       std::filesystem::directory_iterator(specimens / "eu-lists-history/oj2019")) {
    scheme.signers.push_back(lists::fingerprint_of(Certificate::load(entry.path()).at(0).der));
  }
  for (int number = 0;
       const auto& entry : std::filesystem::directory_iterator(specimens / "eu-lists-history")) {
    create_symlink(entry.path(), data.path() / std::to_string(++number));
  }
  create_symlink(specimens / "eu-lists/EU.xml", data.path() / "today");
  const lists::UpdateOutcome outcome = update_from(data.path(), scheme);
  EXPECT_EQ(outcome.stored.pivots.size(), 5);
  EXPECT_THAT(outcome.stored.signers, ::testing::UnorderedElementsAreArray(today));
  EXPECT_TRUE(outcome.has_newer_notice);
  EXPECT_EQ(outcome.stored.list_of("DE"), nullptr);  // It is of version 4.
}

}  // namespace
}  // namespace belpic::test

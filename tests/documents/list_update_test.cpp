#include "lists_fixture.hpp"

namespace belpic::test {
namespace {

class ListUpdate : public ListsTest {
 protected:
  /// With the Dutch list served thus. The one from before must still count, and Belgium's be
  /// renewed.
  std::string refusal_of(const std::string& xml) {
    ++belgian.sequence;
    publish();
    served["/nl"] = xml;
    std::string failure = update();
    EXPECT_EQ(standing(daan), "trusted qualified_signature") << failure;
    EXPECT_EQ(outcome.stored.list_of("BE")->sequence, belgian.sequence);
    return failure;
  }

  /// A pivot by `old` that hands over to `commission`, which is another from here on.
  Holder hand_over() {
    Holder old = std::exchange(commission, Holder("Next Commission"));
    const std::string path = "/pivot-" + std::to_string(++european.sequence) + ".xml";
    european.notices_and_pivots.insert(european.notices_and_pivots.begin(), at(path));
    TrustedList pivot = european;
    pivot.pointers.push_back({"EU", scheme.address, {commission.certificate}});
    pivot.age = days(900);
    served[path] = signed_list(pivot, old);
    ++european.sequence;
    publish();
    return old;
  }

  Holder daan = signer_with({"1", "4"});
};

TEST_F(ListUpdate, MakesAnIssuerKnownAndForgetsACountryThatLeaves) {
  EXPECT_EQ(standing(daan), "unknown_issuer unknown");
  install();
  EXPECT_EQ(standing(daan), "trusted qualified_signature");
  EXPECT_EQ(standing(ann), "unknown_issuer not_qualified");
  european.pointers.pop_back();
  install();
  EXPECT_EQ(standing(daan), "unknown_issuer not_qualified");
}

TEST_F(ListUpdate, TakesEachKindOfSignatureThatTheStatesMake) {
  using simulator::Key;
  for (const auto& [key, has_pss] : {std::pair(Key::rsa(2048), false),
                                     {Key::rsa(2048), true},
                                     {Key::rsa_pss(), true},
                                     {Key::ec(521), false}}) {
    netherlands = Holder("Netherlands", root, simulator::Purpose::signature, {}, key);
    european.pointers[1].signers = {belgium.certificate, netherlands.certificate};
    dutch.has_pss = has_pss;
    dutch.version = has_pss ? 5 : 6;
    install();
  }
}

TEST_F(ListUpdate, ACountryThatFailsKeepsItsLastGoodListAndSpoilsNoOther) {
  dutch.sequence = 7;
  install();
  const std::string good = served["/nl"];
  TrustedList other = dutch;
  other.services.clear();
  const std::string empty = signed_list(other, netherlands);
  const auto with = [&](auto member, auto value) {
    TrustedList changed = other;
    changed.*member = value;
    return signed_list(changed, netherlands);
  };
  const std::string signature =
      good.substr(good.find("<Signature "), good.rfind("</Trust") - good.find("<Signature "));
  for (const auto& [xml, why] : std::vector<std::pair<std::string, std::string>>{
           {replace_all(good, "granted", "withdrawn"), "its signature does not match it"},
           {replace_all(good, "<SigningTime>2", "<SigningTime>1"),
            "its signature does not match it"},
           {signed_list(other, belgium), "its signer is not one who may sign it"},
           {with(&TrustedList::sequence, 6), "it is issue 6, and issue 7 is here already"},
           {with(&TrustedList::age, days(1)), "is here already"},
           {with(&TrustedList::territory, "BE"), "the list of another country"},
           {with(&TrustedList::version, 4), "of version 4"},
           // Wrapped: a second signature, and the signed list inside the signature of another.
           {replace_all(empty, "</TrustServiceStatusList>",
                        signature + "</TrustServiceStatusList>"),
            "not signed in the way"},
           {empty.substr(0, empty.find("<Signature ")) +
                replace_all(signature, "</Object>", good + "</Object>") +
                "</TrustServiceStatusList>",
            "does not match"},
           {replace_all(good, "URI=\"\"", "URI=\"#properties\""), "not signed in the way"},
           {"<!DOCTYPE a [<!ENTITY e SYSTEM '" + at("/entity") + "'>]>" +
                replace_all(good, "Simulated Provider", "&e;"),
            "DOCTYPE"},
           {replace_all(std::string(33, '('), "(", "<a>") +
                replace_all(std::string(33, ')'), ")", "</a>"),
            "deeper than the limit"},
           {good.substr(0, good.size() / 2), "not well-formed"},
           {"<html>Moved</html>", "not a trusted list"},
           {good + std::string(lists::max_list_size, ' '), "larger than the limit"}}) {
    EXPECT_THAT(refusal_of(xml), ::testing::AllOf(StartsWith("NL: "), HasSubstr(why)));
  }
  EXPECT_THAT(asked, Not(Contains("/entity")));
}

TEST_F(ListUpdate, ReadsNothingThatTheSignatureDoesNotCover) {
  TrustedList none = dutch;
  none.services.clear();
  const std::string full = signed_list(dutch, netherlands);
  const std::string providers =
      full.substr(full.find("<TrustServiceProviderList"),
                  full.find("<Signature ") - full.find("<TrustServiceProviderList"));
  publish();
  served["/nl"] =
      replace_all(signed_list(none, netherlands), "<KeyInfo>",
                  replace_all(providers, "ProviderList><Trust",
                              "ProviderList xmlns='http://uri.etsi.org/02231/v2#'><Trust") +
                      "<KeyInfo>");
  EXPECT_EQ(update(), "");
  EXPECT_EQ(standing(daan), "unknown_issuer not_qualified");

  dutch.services[0].history[0].type = "CA/QC-not";
  served["/nl"] = replace_all(signed_list(dutch, netherlands), "CA/QC-not", "CA/QC<!-- -->-not");
  EXPECT_EQ(update(), "");
  EXPECT_EQ(standing(daan), "unknown_issuer not_qualified");
}

TEST_F(ListUpdate, GivesUpOnASlowServer) {
  const LoopbackListener silent = listen_on_loopback(0);
  european.pointers[0].address = "http://127.0.0.1:" + std::to_string(silent.port);
  publish();
  lists::Scheme hasty = scheme;
  hasty.patience = std::chrono::seconds(1);
  lists::Source source = lists::from_the_web(scheme);
  source.national = [&, patient = source.national](const lists::Pointer& pointer) {
    return pointer.territory == "BE" ? lists::from_the_web(hasty).national(pointer)
                                     : patient(pointer);
  };
  outcome = lists::update(store, scheme, source, [](std::size_t, std::size_t) {});
  ASSERT_EQ(outcome.failed.size(), 1);
  EXPECT_THAT(outcome.failed[0].why.english(), HasSubstr("did not answer within 1 seconds"));
  EXPECT_EQ(standing(daan), "trusted qualified_signature");
}

TEST_F(ListUpdate, OneThatIsStoppedStoresNothingAndOneThatFailedIsDueSooner) {
  publish();
  std::stop_source stop;
  EXPECT_THAT(message_from([&] {
                return lists::update(store, scheme, lists::from_the_web(scheme, stop.get_token()),
                                     [&](std::size_t, std::size_t) { stop.request_stop(); });
              }),
              HasSubstr("stopped"));
  EXPECT_FALSE(exists(store.path / "lists"));

  served.erase("/nl");
  update();
  EXPECT_TRUE(outcome.stored.is_due(present_second() + days(2)));
  install();
  EXPECT_FALSE(outcome.stored.is_due(present_second() + days(2)));
  EXPECT_TRUE(outcome.stored.is_due(present_second() + days(8)));
}

TEST_F(ListUpdate, FollowsNewPivotsAndNeverGoesBack) {
  install();
  const std::string first = served["/eu.xml"];
  const Holder retired = hand_over();
  hand_over();
  EXPECT_EQ(update(), "");
  EXPECT_FALSE(outcome.has_newer_notice);
  asked.clear();
  EXPECT_EQ(update(), "");
  EXPECT_EQ(asked.size(), 3);

  served["/eu.xml"] = first;
  EXPECT_THAT(update(), HasSubstr("the list of lists: it is issue 1, and issue 5 is here"));
  TrustedList by_old_key = european;
  by_old_key.sequence = 99;
  by_old_key.notices_and_pivots = {scheme.notice};
  served["/eu.xml"] = signed_list(by_old_key, retired);
  EXPECT_THAT(update(), HasSubstr("its signer is not one who may sign it"));
  EXPECT_EQ(standing(daan), "trusted qualified_signature");
}

TEST_F(ListUpdate, BelievesNoPivotOfAStrangerAndFetchesNoneFromElsewhere) {
  commission = Holder("Stranger");
  hand_over();
  EXPECT_THAT(update(), HasSubstr("pivot-2.xml: its signer is not"));
  european.notices_and_pivots.front() = replace_all(at("/elsewhere.xml"), "127.0.0.1", "localhost");
  publish();
  EXPECT_THAT(update(), HasSubstr("is not an address that can be asked"));
  european.notices_and_pivots.insert(european.notices_and_pivots.begin(), 64, at("/more.xml"));
  publish();
  EXPECT_THAT(update(), HasSubstr("limit of 64"));
  EXPECT_THAT(asked, Not(Contains("/elsewhere.xml")));
  EXPECT_EQ(standing(daan), "unknown_issuer unknown");
}

TEST_F(ListUpdate, SaysWhenTheJournalHasANewerNotice) {
  european.notices_and_pivots.insert(european.notices_and_pivots.begin(),
                                     "https://journal.example/2");
  install();
  EXPECT_TRUE(outcome.has_newer_notice);
  commission = Holder("Announced");
  publish();
  EXPECT_THAT(update(), HasSubstr("a newer belpic may know that signer"));
}

TEST_F(ListUpdate, OfTheUsersListsAndTheMachinesTheNewerCounts) {
  install();
  terms.trust_folders.push_back(store = {data.path() / "system"});
  dutch.sequence = 2;
  dutch.services.clear();
  install();
  EXPECT_EQ(standing(daan), "unknown_issuer not_qualified");
  std::ranges::reverse(terms.trust_folders);
  EXPECT_EQ(standing(daan), "unknown_issuer not_qualified");
}

TEST_F(ListUpdate, TestListsNeverReplaceRealOnes) {
  scheme.is_test = true;
  european.sequence = 50;
  install();
  scheme.is_test = false;
  european.sequence = 1;
  install();
  scheme.is_test = true;
  EXPECT_THAT(update(), HasSubstr("test lists do not replace"));
}

TEST_F(ListUpdate, ADamagedListIsRefusedOrSaysTheSame) {
  const std::string good = signed_list(dutch, netherlands);
  const std::string lines = lists::ListFile::parse(good).lines;
  expect_property([&] {
    try {
      const auto list = lists::ListFile::parse(text_of(damaged(to_bytes(view_of(good)))));
      RC_ASSERT(list.problem.has_value() || list.lines == lines);
    } catch (const Error& error) {
      RC_ASSERT(error.code() == ErrorCode::bad_input);
    }
  });
}

TEST_F(ListUpdate, ADamagedStoreNeverEndsACheckBadly) {
  install();
  const Bytes whole = read_file(store.path / "lists", 1U << 20U);
  const auto certificate = crypto::LazyCertificate::parse(daan.certificate);
  expect_property([&] {
    write_file(store.path / "lists", text_of(damaged(whole)));
    try {
      RC_ASSERT(trust::Trust({}, {store}).paths_of(certificate, {}).size() <= 1U);
    } catch (const Error& error) {
      RC_ASSERT(error.code() == ErrorCode::bad_input);
    }
  });
  write_file(store.path / "lists", text_of(ByteView(whole).first(whole.size() - 9)));
  EXPECT_THAT(judged(enveloped(daan, "text")).trust_problems.at(0).english(),
              HasSubstr("is damaged"));
  EXPECT_EQ(update(), "");
}

}  // namespace
}  // namespace belpic::test

#include "fixture.hpp"

namespace belpic::test {
namespace {

using Traffic = ModuleTest;

TEST_F(Traffic, NothingIsSentUntilSomethingIsNeeded) {
  const Session session = start();
  EXPECT_FALSE(session.is_user());
  EXPECT_EQ(session.labels(CKO_PROFILE).size(), 3);
  for (const CK_OBJECT_CLASS other :
       {CKO_NSS_TRUST, CKO_NSS_CRL, CKO_SECRET_KEY, CKO_PRIVATE_KEY}) {
    EXPECT_THAT(session.labels(other), IsEmpty());
  }
  EXPECT_EQ(commands(), 0);
}

TEST_P(OnBothApplets, PollingAndRepeatedReadsTakeNoCommand) {
  const Session session = start_logged_in(card_for());
  const auto look_at_everything = [&] {
    slots_of(api);
    static_cast<void>(session.token());
    static_cast<void>(session.labels(Query()));
    static_cast<void>(session.labels(CKO_DATA));
    static_cast<void>(session.data("record_surname"));
    static_cast<void>(
        session.attribute(session.object(CKO_PRIVATE_KEY, KeyId::signature), CKA_SUBJECT));
  };
  look_at_everything();
  EXPECT_GT(commands(), 0);
  look_at_everything();
  EXPECT_EQ(commands(), 0);
}

TEST_P(OnBothApplets, AFurtherSignatureTakesThreeCommandsOrFourWithALengthQuery) {
  const Session session = start_logged_in(card_for());
  static_cast<void>(session.sign(KeyId::authentication));
  static_cast<void>(commands());
  static_cast<void>(session.sign(KeyId::authentication));
  EXPECT_EQ(commands(), 3);

  must(session.begin(KeyId::authentication,
                     {GetParam() == Applet::v1_8 ? CKM_ECDSA : CKM_RSA_PKCS}));
  CK_ULONG size = 0;
  must(api.C_Sign(session.handle, nullptr, 0, nullptr, &size));
  must(session.try_finish());
  EXPECT_EQ(commands(), 4);
}

TEST_P(OnBothApplets, EachColdJobTakesItsExactCommandsAndCorrections) {
  start(card_for());
  std::size_t errors = 0;
  reader->observe([&](ByteView, ByteView answer) {
    errors += answer.size() == 2 && answer[0] > 0x61 && answer[0] < 0x90 ? 1U : 0U;
  });
  const auto cost_of = [&](const std::function<void(const Session&)>& job) {
    desk.insert(0, card);
    static_cast<void>(commands());
    errors = 0;
    job(Session(api));
    const std::size_t sent = commands();
    return std::to_string(sent) + '/' + std::to_string(errors) + ' ';
  };
  std::string costs = cost_of([](const Session& session) { static_cast<void>(session.token()); });
  costs += cost_of([](const Session& session) { static_cast<void>(session.labels(Query())); });
  for (const KeyId key : {KeyId::authentication, KeyId::signature}) {
    costs += cost_of([key](const Session& session) {
      must(session.login(right_pin));
      static_cast<void>(key == KeyId::signature ? session.sign(key, right_pin) : session.sign(key));
    });
  }
  costs += cost_of([](const Session& session) { static_cast<void>(session.data("surname")); });
  costs += cost_of(
      [](const Session& session) { static_cast<void>(session.data("record_national_number")); });
  reader->observe({});
  EXPECT_EQ(costs, GetParam() == Applet::v1_8 ? "3/0 37/2 19/2 25/2 5/2 3/0 "
                                              : "4/1 46/2 19/2 25/2 4/1 1/0 ");
}

}  // namespace
}  // namespace belpic::test

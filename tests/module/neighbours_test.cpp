#include <future>

#include <sys/wait.h>

#include "fixture.hpp"

namespace belpic::test {
namespace {

using Neighbours = ModuleTest;

TEST_F(Neighbours, MayListOrSignInTheMiddleOfOurSignature) {
  const Session session = start_logged_in();
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  OtherProcess other;
  other.steps({"list", "read", "login 1234", "begin-qualified", "consent 1234", "finish"});
  other.steps({"finalize"});
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
}

TEST_F(Neighbours, MayWorkAtTheVerySameTime) {
  const Session session = start_logged_in();
  const OtherProcess other;
  other.steps({"login 1234"});
  auto theirs = std::async(std::launch::async, [&] {
    other.steps({"list", "read"});
    for (int round = 0; round < 10; ++round) {
      other.steps({"begin-qualified", "consent 1234", "finish", "begin-ordinary", "finish"});
    }
  });
  EXPECT_EQ(session.data("PHOTO_FILE"), card->contents().files.at("DF014035"));
  for (int round = 0; round < 10; ++round) {
    EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  }
  theirs.get();
}

TEST_F(Neighbours, ThatOnlyReadLeaveOurLoginAloneEvenWithoutFinalising) {
  const Session session = start_logged_in();
  OtherProcess other;
  other.steps({"list", "read"});
  EXPECT_EQ(other.step("begin-ordinary"), CKR_USER_NOT_LOGGED_IN) << "our login is not theirs";
  EXPECT_EQ(other.finish().exit_code, 0);
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(Neighbours, ThatLoggedInLockTheCardAtExit) {
  start();
  OtherProcess other;
  other.steps({"login 1234"});
  EXPECT_TRUE(unlocked());
  other.finish();
  EXPECT_FALSE(unlocked());
}

TEST_P(OnBothApplets, AfterAResetOrLogOffElsewhereWeAskForANewLogin) {
  const Session session = start(card_for());
  const std::vector<std::function<void()>> disturbances{
      [] { RawProgram().reset_card(); }, [] { RawProgram().send("80E60000"); },
      [] { RawProgram().send("00A4040C08 A000000151000000"); }};
  for (const auto& disturb : disturbances) {
    must(session.login(right_pin));
    must(session.begin(KeyId::authentication,
                       {GetParam() == Applet::v1_8 ? CKM_ECDSA : CKM_RSA_PKCS}));
    const int pins = pins_received();
    disturb();
    EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);
    EXPECT_FALSE(session.is_user());
    EXPECT_EQ(pins_received(), pins) << "the PIN was not kept";
  }
  must(session.login(right_pin));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(Neighbours, AResetShowsInPolling) {
  const Session session = start_logged_in();
  RawProgram().reset_card();
  static_cast<void>(commands());
  EXPECT_FALSE(session.is_user());
  EXPECT_EQ(commands(), 0);
}

TEST_F(Neighbours, TheLengthQueryReportsALostLoginAndTheOperationMayGoOn) {
  const Session session = start_logged_in();
  for (const bool begins_anew : {false, true}) {
    must(session.begin(KeyId::authentication));
    RawProgram().send("80E60000");
    CK_ULONG size = 0;
    EXPECT_EQ(api.C_Sign(session.handle, nullptr, 0, nullptr, &size), CKR_USER_NOT_LOGGED_IN);
    must(session.login(right_pin));
    must(begins_anew ? session.begin(KeyId::authentication) : CKR_OK);
    EXPECT_TRUE(holds(KeyId::authentication, session.finish()));
  }
}

TEST_F(Neighbours, AQualifiedKeyLeftSetDoesNotCatchOurLogin) {
  const Session session = start();
  const RawProgram other;
  other.send("00A4080C04 3F00DF00");
  other.send("002241B605 0480028483");
  static_cast<void>(session.labels(CKO_PUBLIC_KEY));
  other.send("00A4080C04 3F00DF01");
  must(session.login(right_pin));
  EXPECT_FALSE(armed());
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(Neighbours, AnotherAppletLeftSelectedHidesNoFile) {
  const Session session = start();
  static_cast<void>(session.token());
  RawProgram().send("00A4040C08 A000000151000000");
  EXPECT_EQ(session.data("surname"), text("Specimen"));
}

class Strangers : public ModuleTest {
 protected:
  void start_beside(CardPtr first) {
    reader = &desk.add_reader();
    desk.add_reader();
    desk.insert(0, std::move(first));
    desk.insert(1, card = new_card());
    start_service_and_module();
  }

  void expect_only_the_second_works() const {
    for (int poll = 0; poll < 3; ++poll) {
      EXPECT_THAT(slots_of(api), ElementsAre(1));
    }
    const Session session(api);
    must(session.is_user() ? CKR_OK : session.login(right_pin));
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  }
};

TEST_F(Strangers, AForeignCardGetsOneProbeAnInsertionAndNoLastingConnection) {
  start_beside(make_card(simulator::foreign_card()));
  expect_only_the_second_works();
  EXPECT_EQ(commands(), 1);
  EXPECT_TRUE(RawProgram(SCARD_SHARE_EXCLUSIVE).is_connected());
  expect_only_the_second_works();
  EXPECT_EQ(commands(), 0);

  desk.insert(0, make_card(simulator::foreign_card()));
  reader->inject(Fault::mute, 0);
  expect_only_the_second_works();
  EXPECT_EQ(commands(), 1);
}

TEST_F(Strangers, AForeignCardWithOurAtrIsDroppedAtFirstUse) {
  auto contents = simulator::foreign_card();
  contents.atr = issue().atr;
  start_beside(make_card(contents));
  CK_TOKEN_INFO info{};
  EXPECT_EQ(api.C_GetTokenInfo(0, &info), CKR_TOKEN_NOT_RECOGNIZED);
  static_cast<void>(commands());
  expect_only_the_second_works();
  EXPECT_EQ(commands(), 0);
  EXPECT_TRUE(RawProgram(SCARD_SHARE_EXCLUSIVE).is_connected());
}

TEST_F(Strangers, ACardHeldExclusivelyIsLeftAloneUntilItIsFree) {
  start_beside(new_card());
  {
    const RawProgram holder(SCARD_SHARE_EXCLUSIVE);
    expect_only_the_second_works();
    EXPECT_EQ(commands(), 0);
  }
  EXPECT_THAT(slots_of(api), ElementsAre(0, 1));
}

TEST_F(Strangers, TwoIdentityCardsWorkAtOnce) {
  start_beside(new_card());
  const Session first(api, 0);
  const Session second(api, 1);
  must(second.login(right_pin));
  EXPECT_FALSE(first.is_user());
  must(first.login(right_pin));
  must(first.begin(KeyId::authentication));
  EXPECT_TRUE(holds(KeyId::authentication, second.sign(KeyId::authentication)));
  EXPECT_FALSE(holds(KeyId::authentication, first.finish())) << "that is the other card's key";
}

TEST_F(Neighbours, AForkedChildStartsAfreshAndTheParentStillSigns) {
  const Session session = start_logged_in();
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  const pid_t child = fork();
  if (child == 0) {
    const bool fine = session.try_finish() == CKR_CRYPTOKI_NOT_INITIALIZED &&
                      api.C_Initialize(nullptr) == CKR_OK &&
                      session.try_finish() == CKR_SESSION_HANDLE_INVALID &&
                      !Session(api).is_user() && Session(api).data("surname") == text("Specimen") &&
                      api.C_Finalize(nullptr) == CKR_OK;
    _exit(fine ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(Neighbours, ThatHoldTheCardExclusivelyDoNotKeepOurSessionsOpen) {
  const Session session = start();
  {
    const RawProgram holder(SCARD_SHARE_EXCLUSIVE);
    ASSERT_TRUE(holder.is_connected());
    must(api.C_CloseAllSessions(0));
  }
  EXPECT_EQ(session.login(right_pin), CKR_SESSION_HANDLE_INVALID);
}

TEST_F(Neighbours, ChildrenWorkWhateverOtherThreadsWereCallingAtTheFork) {
  start();
  std::atomic<bool> stop = false;
  auto polling = std::async(std::launch::async, [&] {
    while (!stop) {
      slots_of(api);
    }
  });
  auto waiting = std::async(std::launch::async, [&] {
    CK_SLOT_ID slot = 0;
    return api.C_WaitForSlotEvent(0, &slot, nullptr);
  });
  int status = 0;
  for (int round = 0; round < 40 && status == 0; ++round) {
    const pid_t child = fork();
    if (child == 0) {
      alarm(30);
      _exit(api.C_Initialize(nullptr) == CKR_OK && slots_of(api).size() == 1 ? 0 : 1);
    }
    waitpid(child, &status, 0);
  }
  EXPECT_EQ(status, 0);
  stop = true;
  polling.get();
  must(api.C_Finalize(nullptr));
  EXPECT_EQ(waiting.get(), CKR_CRYPTOKI_NOT_INITIALIZED);
}

}  // namespace
}  // namespace belpic::test

#include "fixture.hpp"

namespace belpic::test {
namespace {

using PinTries = ModuleTest;

CK_FLAGS try_flags(const Session& session) {
  return session.token().flags &
         (CKF_USER_PIN_COUNT_LOW | CKF_USER_PIN_FINAL_TRY | CKF_USER_PIN_LOCKED);
}

TEST_P(OnBothApplets, AWrongPinCostsOneTryAndTheFlagsShowIt) {
  const Session session = start(card_for());
  EXPECT_EQ(session.login("1111"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 2);
  EXPECT_EQ(try_flags(session), CKF_USER_PIN_COUNT_LOW);
  EXPECT_EQ(session.login("2222"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 1);

  must(api.C_Finalize(nullptr));
  must(api.C_Initialize(nullptr));
  const Session later(api);
  EXPECT_EQ(try_flags(later), CKF_USER_PIN_COUNT_LOW | CKF_USER_PIN_FINAL_TRY);
  EXPECT_EQ(later.login("3333"), CKR_PIN_LOCKED);
  EXPECT_EQ(try_flags(later), CKF_USER_PIN_COUNT_LOW | CKF_USER_PIN_LOCKED);
  EXPECT_EQ(later.login(right_pin), CKR_PIN_LOCKED);
  EXPECT_EQ(pins_received(), 3);
}

TEST_F(PinTries, AMalformedPinNeverReachesTheCard) {
  const Session session = start();
  using namespace std::string_view_literals;
  for (const std::string_view pin :
       {""sv, "123"sv, "1234567890123"sv, "12a4"sv, "1234 "sv, "1234\0"sv, "１２３４"sv}) {
    EXPECT_EQ(session.login(pin),
              pin.empty() && testing_beid() ? CKR_ARGUMENTS_BAD : CKR_PIN_INCORRECT);
    EXPECT_EQ(session.set_pin(std::string(pin), "5678"), CKR_PIN_INCORRECT);
  }
  EXPECT_EQ(session.login(std::nullopt), CKR_ARGUMENTS_BAD);
  EXPECT_EQ(session.set_pin(right_pin, "567"), CKR_PIN_LEN_RANGE);
  EXPECT_EQ(session.set_pin(right_pin, "56x8"), CKR_PIN_INVALID);
  EXPECT_EQ(pins_received(), 0);
}

TEST_P(OnBothApplets, ARejectedPinIsNotSentAgain) {
  const Session session = start(card_for());
  for (int repeat = 0; repeat < 5; ++repeat) {
    EXPECT_EQ(session.login("9999"), CKR_PIN_INCORRECT);
  }
  EXPECT_EQ(session.set_pin("9999", "5678"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 2);
  must(session.login(right_pin));
  EXPECT_EQ(try_flags(session), 0);
}

TEST_F(PinTries, AClientThatRepeatsAPinForEverIsStopped) {
  const Session session = start();
  int attempts = 1;
  while (session.login("9999") == CKR_PIN_INCORRECT && attempts < 100) {
    ++attempts;
  }
  EXPECT_EQ(attempts, 10);
  EXPECT_EQ(tries(), 2);
  EXPECT_EQ(session.login(right_pin), CKR_OK);
}

TEST_P(OnBothApplets, ARejectedPinWorksOnceItIsMadeTheRightOneElsewhere) {
  const Session session = start(card_for());
  EXPECT_EQ(session.login("9999"), CKR_PIN_INCORRECT);
  RawProgram().send("0024000110 241234FFFFFFFFFF 249999FFFFFFFFFF");
  EXPECT_EQ(session.login("9999"), CKR_OK);
}

TEST_P(OnBothApplets, APinChangeTakesEffect) {
  const Session session = start(card_for());
  EXPECT_EQ(session.set_pin("0000", "123456789012"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 2);
  must(session.set_pin(right_pin, "123456789012"));
  EXPECT_FALSE(session.is_user());
  EXPECT_FALSE(unlocked());
  EXPECT_EQ(session.login(right_pin), CKR_PIN_INCORRECT);
  must(session.login("123456789012"));
  must(session.set_pin("123456789012", "54321"));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, "54321")));
}

TEST_F(PinTries, AReadOnlySessionChangesThePinOnlyAsEidMwAllows) {
  Session session = start();
  must(api.C_OpenSession(0, CKF_SERIAL_SESSION, nullptr, nullptr, &session.handle));
  EXPECT_EQ(session.set_pin(right_pin, "5678"), testing_beid() ? CKR_OK : CKR_SESSION_READ_ONLY);
  must(session.login(testing_beid() ? "5678" : right_pin));
  EXPECT_EQ(session.info().state, CKS_RO_USER_FUNCTIONS);
}

TEST_F(PinTries, TheLoginIsSharedAndEndsWithTheLastSession) {
  const Session first = start_logged_in();
  const Session second(api);
  EXPECT_EQ(second.login(right_pin), testing_beid() ? CKR_OK : CKR_USER_ALREADY_LOGGED_IN);
  must(api.C_CloseSession(first.handle));
  EXPECT_TRUE(second.is_user() && unlocked());
  must(api.C_CloseSession(second.handle));
  EXPECT_FALSE(unlocked());
  EXPECT_FALSE(Session(api).is_user());
}

TEST_F(PinTries, EveryWayOutLocksTheCard) {
  start();
  const std::vector<std::function<CK_RV(const Session&)>> ways{
      [&](const Session& session) { return api.C_Logout(session.handle); },
      [&](const Session&) { return api.C_CloseAllSessions(0); },
      [&](const Session&) { return api.C_Finalize(nullptr); }};
  for (const auto& leave : ways) {
    const Session session(api);
    must(session.login(right_pin));
    must(leave(session));
    EXPECT_FALSE(unlocked());
  }
}

TEST_P(OnBothApplets, ARejectionOutlivesFinalisingPcscdTheInsertionAndTheProcess) {
  EXPECT_EQ(start(card_for()).login("1243"), CKR_PIN_INCORRECT);
  const std::vector<std::function<void()>> breaks{[&] {
                                                    must(api.C_Finalize(nullptr));
                                                    must(api.C_Initialize(nullptr));
                                                  },
                                                  [&] {
                                                    desk.stop_service();
                                                    desk.start_service();
                                                  },
                                                  [&] { desk.insert(0, card); }};
  for (const auto& interrupt : breaks) {
    interrupt();
    EXPECT_EQ(Session(api).login("1243"), CKR_PIN_INCORRECT);
  }
  for (const char* const either_module : {"-u BELPIC_TEST_BEID", "BELPIC_TEST_BEID=1"}) {
    EXPECT_EQ(OtherProcess(either_module).step("login 1243"), CKR_PIN_INCORRECT);
  }
  // A session keyring of its own, as systemd gives each service.
  EXPECT_EQ(OtherProcess("keyctl session - 2>/dev/null").step("login 1243"), CKR_PIN_INCORRECT);
  EXPECT_EQ(pins_received(), 1);

  desk.insert(0, card = card_for());
  RawProgram().send("0024000110 241234FFFFFFFFFF 241243FFFFFFFFFF");
  EXPECT_EQ(Session(api).login("1243"), CKR_OK) << "it is another chip's right PIN";
}

TEST_F(PinTries, WithoutAKeyringTheProcessStillRemembers) {
  start();
  const OtherProcess sandboxed;
  sandboxed.steps({"forbid-keyring"});
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(sandboxed.step("login 1243"), CKR_PIN_INCORRECT);
    sandboxed.steps({"start-again"});
  }
  EXPECT_EQ(tries(), 2);
  EXPECT_EQ(Session(api).login("1243"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 1) << "so it had no keyring";
}

TEST_P(OnBothApplets, ATypoThatBecameThePinWorksEvenAfterAnotherTypo) {
  const Session session = start(card_for());
  EXPECT_EQ(session.login("9999"), CKR_PIN_INCORRECT);
  RawProgram().send("0024000110 241234FFFFFFFFFF 249999FFFFFFFFFF");
  EXPECT_EQ(OtherProcess().step("login 1234"), CKR_PIN_INCORRECT);
  EXPECT_EQ(session.login("9999"), CKR_OK);
}

TEST_P(OnBothApplets, APinWhoseAnswerWasLostCostsOneTryIfWrongAndLogsInIfRight) {
  start(card_for());
  for (const Fault fault : {Fault::answer_lost, Fault::pulled_after, Fault::pulled_before,
                            Fault::mute, Fault::no_diagnosis}) {
    SCOPED_TRACE(static_cast<int>(fault));
    const auto log_in = [&](const char* pin, bool is_struck) {
      desk.insert(0, card);
      if (is_struck) {
        reader->inject_at_pin(fault);
      }
      return Session(api).login(pin);
    };
    EXPECT_NE(log_in("1243", true), CKR_OK);
    EXPECT_EQ(log_in("1243", false), CKR_PIN_INCORRECT);
    EXPECT_EQ(tries(), 2);
    EXPECT_NE(log_in(right_pin, true), CKR_OK);
    EXPECT_FALSE(unlocked());
    EXPECT_EQ(log_in(right_pin, false), CKR_OK);
  }
}

}  // namespace
}  // namespace belpic::test

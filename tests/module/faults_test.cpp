#include "fixture.hpp"

namespace belpic::test {
namespace {

using ::testing::AnyOf;

/// Strikes each command of each job in turn. A job must end in the right result or a specific
/// error, and whatever was read before the fault must not spoil a second attempt.
class Faults : public ModuleTest, public ::testing::WithParamInterface<Fault> {
 protected:
  using Job = std::function<void(const Session&)>;

  void strike_every_command(Applet applet, const Job& job) {
    start(new_card({.applet = applet}));
    const std::size_t length = run_freshly_inserted(job);
    ASSERT_GT(length, 5);
    for (std::size_t position = 0; position < length && !HasFailure(); ++position) {
      SCOPED_TRACE("at command " + std::to_string(position));
      strike(position, length, job);
      run_freshly_inserted(job);
    }
  }

  void list(const Session& session) const {
    EXPECT_EQ(text_of(session.token().label).substr(0, 7), "BELPIC ");
    EXPECT_EQ(session.labels(CKO_CERTIFICATE).size(), certificate_count());
    EXPECT_EQ(session.labels(CKO_PUBLIC_KEY).size(), testing_beid() ? 3 : 2);
    EXPECT_EQ(session.attribute(session.object(CKO_CERTIFICATE, KeyId::signature), CKA_VALUE),
              certificate(KeyId::signature));
  }

  void log_in_and_sign(const Session& session) const {
    must(session.is_user() ? CKR_OK : session.login(right_pin));
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
  }

  void read(const Session& session) const {
    EXPECT_EQ(session.data("surname"), text("Specimen"));
    EXPECT_EQ(session.data("PHOTO_FILE"), card->contents().files.at("DF014035"));
    EXPECT_EQ(session.data("record_address_zip"), text("0000"));
  }

 private:
  std::size_t run_freshly_inserted(const Job& job) {
    desk.insert(0, card);
    static_cast<void>(commands());
    job(Session(api));
    return commands();
  }

  void strike(std::size_t position, std::size_t length, const Job& job) {
    desk.insert(0, card);
    const int pins_before = pins_received();
    const Session session(api);
    reader->inject(GetParam(), position);
    const CK_RV result = result_of([&] { job(session); });
    EXPECT_LT(commands(), 2 * length + 30) << "retries are bounded";
    EXPECT_LE(pins_received() - pins_before, 3) << "no PIN is repeated";
    EXPECT_EQ(tries(), 3);
    EXPECT_FALSE(armed());

    switch (GetParam()) {
      case Fault::pulled_before:
      case Fault::pulled_after: EXPECT_EQ(result, CKR_DEVICE_REMOVED); return;
      case Fault::endless: EXPECT_EQ(result, CKR_DEVICE_ERROR); return;
      case Fault::stray_end:
      case Fault::stray_no_file:
      case Fault::stray_nothing: EXPECT_EQ(result, CKR_OK); break;
      default:  // A reset ends the login, and with it the private keys.
        EXPECT_THAT(result, AnyOf(CKR_OK, CKR_DEVICE_ERROR, CKR_USER_NOT_LOGGED_IN,
                                  CKR_OBJECT_HANDLE_INVALID));
    }
    must(api.C_CloseAllSessions(0));
    job(Session(api));
  }
};

TEST_P(Faults, WhileListing) {
  strike_every_command(Applet::v1_8, [this](const Session& session) { list(session); });
}

TEST_P(Faults, WhileSigning) {
  strike_every_command(Applet::v1_8, [this](const Session& session) { log_in_and_sign(session); });
}

TEST_P(Faults, WhileSigningOnApplet17) {
  strike_every_command(Applet::v1_7, [this](const Session& session) {
    static_cast<void>(session.token());
    log_in_and_sign(session);
  });
}

TEST_P(Faults, WhileReading) {
  strike_every_command(Applet::v1_8, [this](const Session& session) { read(session); });
}

std::string fault_name(const ::testing::TestParamInfo<Fault>& test) {
  constexpr std::array names{"PulledBefore", "PulledAfter",   "Reset",       "Mute",
                             "Dead",         "MemoryFault",   "NoDiagnosis", "AnswerLost",
                             "AnswerHalved", "AnswerBloated", "Endless",     "StrayEnd",
                             "StrayNoFile",  "StrayNothing"};
  return names.at(static_cast<std::size_t>(test.param));
}

INSTANTIATE_TEST_SUITE_P(Card, Faults,
                         ::testing::Values(Fault::pulled_before, Fault::pulled_after, Fault::reset,
                                           Fault::mute, Fault::memory_fault, Fault::no_diagnosis,
                                           Fault::answer_lost, Fault::answer_halved,
                                           Fault::answer_bloated, Fault::endless, Fault::stray_end,
                                           Fault::stray_no_file, Fault::stray_nothing),
                         fault_name);

using LostAnswer = ModuleTest;

TEST_F(LostAnswer, ToAWrongPinIsNotRetriedAndTheTriesAreAskedAgain) {
  const Session session = start_logged_in();
  must(api.C_Logout(session.handle));
  reader->inject(Fault::answer_lost, 2);  // card data, MSE, and then VERIFY
  EXPECT_EQ(session.login("0000"), CKR_DEVICE_ERROR);
  EXPECT_EQ(tries(), 2);
  EXPECT_NE(session.token().flags & CKF_USER_PIN_COUNT_LOW, 0);
}

using MuteCard = ModuleTest;

TEST_F(MuteCard, IsResetAndThenServesEveryProgram) {
  const Session session = start();
  const RawProgram keeps_it_open;
  for (const auto& [fault, label] :
       {std::pair(Fault::mute, "surname"), std::pair(Fault::memory_fault, "address_zip")}) {
    const int before = reader->power_cycles();
    reader->inject(fault, 0);
    EXPECT_TRUE(session.data(label));
    EXPECT_EQ(reader->power_cycles(), before + 1);
  }
  OtherProcess().steps({"read"});
}

TEST_F(MuteCard, ThatAResetDoesNotCureIsResetOnce) {
  const Session session = start_logged_in();
  const int before = reader->power_cycles();
  reader->inject(Fault::dead, 0);
  for (int attempt = 0; attempt < 3; ++attempt) {
    EXPECT_EQ(result_of([&] { static_cast<void>(session.data("surname")); }), CKR_DEVICE_ERROR);
  }
  EXPECT_EQ(reader->power_cycles(), before + 1);
  EXPECT_FALSE(session.is_user());
}

}  // namespace
}  // namespace belpic::test

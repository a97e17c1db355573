#include <set>

#include "fixture.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

/// Random days in the life of one card, judged by what reached the card.
class PinProperty : public OnBothApplets {
 protected:
  void live_a_day() {
    auto contents = issued_;
    contents.serial = simulator::random_data(16);
    desk.insert(0, card = make_card(contents));
    start_again();
    sent_wrong_.clear();
    for (int step = 0; step < 14; ++step) {
      take_step(any_between(0, 11));
      RC_ASSERT(!armed());
      RC_ASSERT(repeats_ == 0);
    }
    must(api.C_CloseAllSessions(0));
    RC_ASSERT(!unlocked());
    RC_ASSERT(Session(api).login(right_pin) == CKR_OK);
  }

  /// Called after each command, in the reader's thread.
  void watch(ByteView command) {
    const bool has_arrived =
        card->pins_received() > std::exchange(pins_seen_, card->pins_received());
    if (has_arrived && card->tries_left() == 3) {
      sent_wrong_.clear();
    } else if (has_arrived) {
      repeats_ += sent_wrong_.insert(to_hex(command)).second ? 0 : 1;
    }
  }

 private:
  void take_step(int kind) {
    // Two typos can cost two tries. The card is blocked only if one of them is sent again.
    const std::string pin = std::array{"1243", "1243", "2134", right_pin}.at(any_between(0U, 3U));
    RC_LOG() << kind << ':' << pin << ' ';
    switch (kind) {
      case 0: return RawProgram().reset_card();
      case 1: return desk.insert(0, card);
      case 2: return start_again();
      case 3: desk.stop_service(); return desk.start_service();
      case 4: return expect_verdict(pin, log_in_elsewhere(pin));
      case 5:
      case 6:
      case 7: return log_in_with_lost_answer(pin);
      case 8: return sign_with(pin);
      default: return expect_verdict(pin, new_session().login(pin));
    }
  }

  void start_again() {
    must(api.C_Finalize(nullptr));
    RC_ASSERT(!unlocked());
    must(api.C_Initialize(nullptr));
  }

  [[nodiscard]] Session new_session() const {
    must(api.C_CloseAllSessions(0));
    RC_ASSERT(!unlocked());
    const Session session(api);
    static_cast<void>(session.token());  // as every real client does
    return session;
  }

  static void expect_verdict(const std::string& pin, CK_RV result) {
    RC_ASSERT(result == (pin == right_pin ? CKR_OK : CKR_PIN_INCORRECT));
  }

  static CK_RV log_in_elsewhere(const std::string& pin) {
    OtherProcess other(testing_beid() ? "-u BELPIC_TEST_BEID" : "BELPIC_TEST_BEID=1");
    const CK_RV result = other.step("login " + pin);
    other.finish();
    return result;
  }

  void log_in_with_lost_answer(const std::string& pin) {
    constexpr std::array faults{Fault::answer_lost,   Fault::answer_bloated, Fault::pulled_after,
                                Fault::pulled_before, Fault::mute,           Fault::no_diagnosis};
    const Session session = new_session();
    reader->inject_at_pin(faults.at(any_between<std::size_t>(0, faults.size() - 1)));
    RC_ASSERT(session.login(pin) != CKR_OK);
    RC_ASSERT(!unlocked());
    reader->inject_at_pin(std::nullopt);
    if (!reader->has_card()) {
      desk.insert(0, card);
    }
  }

  void sign_with(const std::string& pin) const {
    const Session session = new_session();
    must(session.login(right_pin));
    expect_verdict(pin, result_of([&] { static_cast<void>(session.sign(KeyId::signature, pin)); }));
  }

  simulator::CardContents issued_ = issue({.applet = GetParam()});
  std::set<std::string> sent_wrong_;  ///< Since the right one last arrived.
  int pins_seen_ = 0;
  std::atomic<int> repeats_ = 0;
};

TEST_P(PinProperty, NoWrongPinIsSentTwiceNoRightOneRefusedAndNoCardLeftUnlocked) {
  start();
  reader->observe([this](ByteView command, ByteView) { watch(command); });
  expect_property([this] { live_a_day(); }, 14);
  reader->observe({});
}

INSTANTIATE_TEST_SUITE_P(Cards, PinProperty, ::testing::Values(Applet::v1_8, Applet::v1_7));

}  // namespace
}  // namespace belpic::test

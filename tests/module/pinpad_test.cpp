#include <future>

#include "fixture.hpp"

namespace belpic::test {
namespace {

class Pinpad : public ModuleTest {
 protected:
  Session start_with_pad() { return start(new_card(), {.has_keypad = true}); }
  void type(std::vector<std::string> pins) { reader->keypad().enter({.pins = std::move(pins)}); }
  [[nodiscard]] int requests() const { return reader->keypad().requests(); }

  [[nodiscard]] CK_RV change_on_pad(const Session& session) const {
    return api.C_SetPIN(session.handle, nullptr, 0, nullptr, 0);
  }
};

TEST_F(Pinpad, AsksAtLoginAndAtEachQualifiedSignature) {
  const Session session = start_with_pad();
  EXPECT_NE(session.token().flags & CKF_PROTECTED_AUTHENTICATION_PATH, 0);
  type({right_pin});
  must(session.login(std::nullopt));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));

  must(session.begin(KeyId::signature));
  must(session.consent(std::nullopt));
  EXPECT_EQ(requests(), 1);
  type({right_pin});
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
  type({right_pin});
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature)));
  EXPECT_EQ(requests(), 3);
}

TEST_F(Pinpad, APinFromTheCallerIsUsedInstead) {
  const Session session = start_with_pad();
  must(session.login(right_pin));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
  EXPECT_EQ(requests(), 0);
}

TEST_F(Pinpad, CancelTimeOutAndAShortPinCostNoTry) {
  const Session session = start_with_pad();
  reader->keypad().enter({PadEntry::Action::cancel});
  EXPECT_EQ(session.login(std::nullopt), CKR_FUNCTION_CANCELED);
  reader->keypad().enter({PadEntry::Action::walk_away});
  EXPECT_EQ(session.login(std::nullopt), CKR_FUNCTION_CANCELED);
  type({"12"});
  EXPECT_EQ(session.login(std::nullopt), CKR_PIN_INCORRECT);
  EXPECT_EQ(pins_received(), 0);
  type({"0000"});
  EXPECT_EQ(session.login(std::nullopt), CKR_PIN_INCORRECT);
  EXPECT_NE(session.token().flags & CKF_USER_PIN_COUNT_LOW, 0);
}

TEST_F(Pinpad, ChangesThePin) {
  const Session session = start_with_pad();
  type({right_pin, "5678", "5679"});
  EXPECT_EQ(change_on_pad(session), CKR_PIN_INVALID);
  type({right_pin, "5678", "5678"});
  must(change_on_pad(session));
  EXPECT_EQ(session.login("5678"), CKR_OK);
}

TEST_F(Pinpad, ASettingTurnsItOff) {
  setenv("BELPIC_PINPAD", "off", 1);
  const Session session = start_with_pad();
  EXPECT_EQ(session.token().flags & CKF_PROTECTED_AUTHENTICATION_PATH, 0);
  EXPECT_EQ(session.login(std::nullopt), CKR_ARGUMENTS_BAD);
}

TEST_F(Pinpad, ASignatureSurvivesFirefoxsLogoutAndLogin) {
  const Session session = start_with_pad();
  reader->keypad().always_enter({.pins = {right_pin}});
  must(session.login(std::nullopt));
  must(session.begin(KeyId::signature));
  const Session other(api);
  must(api.C_Logout(other.handle));
  must(other.login(std::nullopt));
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
}

TEST_F(Pinpad, WaitingOnOneCardBlocksNeitherPollingNorAnother) {
  reader = &desk.add_reader({.has_keypad = true});
  desk.add_reader();
  desk.insert(0, new_card());
  desk.insert(1, card = new_card());
  start_service_and_module();
  const Session waiting(api, 0);
  static_cast<void>(waiting.token());
  auto login = std::async(std::launch::async, [&] { return waiting.login(std::nullopt); });
  reader->keypad().wait_for_request();

  EXPECT_EQ(slots_of(api).size(), 2);
  EXPECT_FALSE(waiting.is_user());
  EXPECT_EQ(waiting.token().ulSessionCount, 1);
  const Session other(api, 1);
  must(other.login(right_pin));
  EXPECT_TRUE(holds(KeyId::signature, other.sign(KeyId::signature, right_pin)));

  type({right_pin});
  EXPECT_EQ(login.get(), CKR_OK);
}

TEST_F(Pinpad, ALoginThatIsTypedAfterItsSessionsClosedDoesNotStand) {
  must(api.C_CloseSession(start_with_pad().handle));
  const std::vector<std::function<CK_RV(const Session&)>> ways_out{
      [&](const Session&) { return api.C_CloseAllSessions(0); },
      [&](const Session& session) { return api.C_CloseSession(session.handle); },
      [&](const Session&) { return api.C_Finalize(nullptr) | api.C_Initialize(nullptr); }};
  for (const auto& leave : ways_out) {
    const Session session(api);
    auto login = std::async(std::launch::async, [&] { return session.login(std::nullopt); });
    reader->keypad().wait_for_request();
    must(leave(session));
    type({right_pin});
    EXPECT_EQ(login.get(), CKR_SESSION_CLOSED);
    EXPECT_FALSE(unlocked());
    const Session next(api);
    EXPECT_FALSE(next.is_user());
    must(api.C_CloseSession(next.handle));
  }
}

}  // namespace
}  // namespace belpic::test

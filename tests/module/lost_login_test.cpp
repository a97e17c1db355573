#include "fixture.hpp"

namespace belpic::test {
namespace {

using LostLogin = WithDialog;

void log_off_elsewhere() {
  RawProgram().send("80E60000");
}

void reset_elsewhere() {
  RawProgram().reset_card();
}

TEST_F(LostLogin, IsAskedForAgainByDialog) {
  const Session session = start_logged_in();
  for (const auto disturb : {log_off_elsewhere, reset_elsewhere}) {
    disturb();
    will_answer("cancel\n");
    EXPECT_EQ(try_sign(session, KeyId::authentication), CKR_FUNCTION_CANCELED);
    will_answer("0000\n1234\n");
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    EXPECT_EQ(prompts(), 2);
    EXPECT_THAT(shown(), HasSubstr("asks to log in"));
    EXPECT_TRUE(session.is_user());
  }
}

TEST_F(LostLogin, IsAskedForAgainByPinpad) {
  const Session session = start_logged_in(new_card(), {.has_keypad = true});
  reader->keypad().always_enter({.pins = {right_pin}});
  log_off_elsewhere();
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  EXPECT_EQ(reader->keypad().requests(), 1);
  EXPECT_EQ(shown(), "");
}

TEST_F(LostLogin, IsTheProgramsOwnBusinessOnceItHasHeardOrLoggedOut) {
  const Session session = start();
  will_answer("1234\n");
  const std::vector<std::function<void()>> ways_to_hear{
      [&] { EXPECT_FALSE(session.is_user()); },
      [&] { EXPECT_EQ(api.C_Logout(session.handle), CKR_USER_NOT_LOGGED_IN); },
      [&] {
        CK_ULONG size = 0;
        EXPECT_EQ(api.C_Sign(session.handle, nullptr, 0, nullptr, &size), CKR_USER_NOT_LOGGED_IN);
      }};
  for (const auto& hear : ways_to_hear) {
    must(session.login(right_pin));
    must(session.begin(KeyId::authentication));
    reset_elsewhere();
    hear();
    EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);
    EXPECT_EQ(prompts(), 0);
  }
}

}  // namespace
}  // namespace belpic::test

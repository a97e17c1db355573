#include "fixture.hpp"

// Programs that keep one session for life, and those that must see it end.
namespace belpic::test {
namespace {

class ReturnedCard : public WithDialog {
 protected:
  ReturnedCard() { will_answer("1234\n"); }

  [[nodiscard]] CK_RV begin_with(CK_OBJECT_HANDLE key) const {
    CK_MECHANISM mechanism{CKM_ECDSA_SHA384};
    return api.C_SignInit(session.handle, &mechanism, key);
  }

  Session session = start_logged_in();
};

TEST_F(ReturnedCard, IsAskedForAndSignsByOldHandleOrNewSearch) {
  const CK_OBJECT_HANDLE key = session.object(CKO_PRIVATE_KEY, KeyId::authentication);
  const std::vector<std::function<void()>> absences{[&] { desk.insert(0, card); },
                                                    [&] {
                                                      desk.stop_service();
                                                      desk.start_service();
                                                    },
                                                    [&] {
                                                      desk.remove(0);
                                                      EXPECT_EQ(begin_with(key), after_removal());
                                                      desk.insert(0, card);
                                                    }};
  for (const auto& absence : absences) {
    absence();
    will_answer("1234\n");
    must(begin_with(key));
    CK_ULONG size = 0;
    must(api.C_Sign(session.handle, nullptr, 0, nullptr, &size));
    EXPECT_TRUE(holds(KeyId::authentication, session.finish()));
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    EXPECT_EQ(prompts(), 1);
  }
}

TEST_F(ReturnedCard, NeverSignsWithLegalForce) {
  const CK_OBJECT_HANDLE key = session.object(CKO_PRIVATE_KEY, KeyId::signature);
  desk.insert(0, card);
  EXPECT_THAT(session.labels(CKO_PRIVATE_KEY), ElementsAre("Authentication"));
  EXPECT_EQ(begin_with(key), CKR_KEY_HANDLE_INVALID);
  EXPECT_EQ(begin_with(Session(api).object(CKO_PRIVATE_KEY, KeyId::signature)),
            CKR_KEY_HANDLE_INVALID);
  EXPECT_EQ(prompts(), 0);
}

TEST_F(ReturnedCard, MustBeTheSameChipAndTheHolderWithinReach) {
  auto twin = card->contents();
  twin.serial.back() ^= 1U;
  desk.insert(0, make_card(twin));
  EXPECT_EQ(try_sign(session, KeyId::authentication), after_removal());
  desk.insert(0, card);
  setenv("BELPIC_PINENTRY", "off", 1);
  EXPECT_EQ(try_sign(session, KeyId::authentication), after_removal());
  EXPECT_EQ(prompts(), 0);
}

TEST_F(ReturnedCard, StaysRemovedForAProgramThatHeardOfIt) {
  CK_SESSION_INFO session_info{};
  CK_SLOT_INFO slot_info{};
  CK_SLOT_ID slot = 0;
  const std::vector<std::function<void()>> ways_to_hear{
      [&] { EXPECT_EQ(api.C_GetSessionInfo(session.handle, &session_info), after_removal()); },
      [&] { must(api.C_GetSlotInfo(0, &slot_info)); }, [&] { slots_of(api); },
      [&] { must(api.C_WaitForSlotEvent(CKF_DONT_BLOCK, &slot, nullptr)); }};
  for (const auto& hear : ways_to_hear) {
    desk.remove(0);
    hear();
    desk.insert(0, card);
    EXPECT_EQ(try_sign(session, KeyId::authentication), after_removal());
    session.handle = Session(api).handle;
    must(session.login(right_pin));
  }
  EXPECT_EQ(prompts(), 0);
}

TEST_F(ReturnedCard, StillShowsTheRemovalToAProgramThatLooksAfterSigning) {
  desk.insert(0, card);
  must(try_sign(session, KeyId::authentication));
  CK_SESSION_INFO info{};
  EXPECT_EQ(api.C_GetSessionInfo(session.handle, &info), after_removal());
  EXPECT_FALSE(unlocked());
}

}  // namespace
}  // namespace belpic::test

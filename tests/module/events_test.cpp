#include <future>

#include "fixture.hpp"

namespace belpic::test {
namespace {

class Events : public ModuleTest {
 protected:
  [[nodiscard]] std::vector<CK_SLOT_ID> pending() const {
    std::vector<CK_SLOT_ID> slots;
    CK_SLOT_ID slot = 0;
    CK_RV result = CKR_OK;
    while ((result = api.C_WaitForSlotEvent(CKF_DONT_BLOCK, &slot, nullptr)) == CKR_OK) {
      slots.push_back(slot);
    }
    EXPECT_EQ(result, CKR_NO_EVENT);
    return slots;
  }

  /// The slot that a blocking wait reports for a change made by another thread.
  [[nodiscard]] CK_SLOT_ID reported_after(const std::function<void()>& change) const {
    auto event = std::async(std::launch::async, [this] {
      CK_SLOT_ID slot = 99;
      must(api.C_WaitForSlotEvent(0, &slot, nullptr));
      return slot;
    });
    change();
    return event.get();
  }
};

TEST_F(Events, InsertionsRemovalsAndSwapsAreReportedOnce) {
  desk.add_reader();
  desk.add_reader();
  desk.insert(0, new_card());
  start_service_and_module();
  EXPECT_THAT(pending(), IsEmpty());
  desk.insert(1, new_card());
  EXPECT_THAT(slots_of(api), ElementsAre(0, 1));
  EXPECT_THAT(pending(), ElementsAre(1));
  desk.insert(0, new_card());
  EXPECT_THAT(pending(), ElementsAre(0));

  EXPECT_EQ(reported_after([&] { desk.remove(1); }), 1);
  EXPECT_THAT(slots_of(api), ElementsAre(0));
  EXPECT_EQ(reported_after([&] { desk.insert(1, new_card()); }), 1);
  EXPECT_THAT(pending(), IsEmpty());
}

TEST_F(Events, ReadersComeAndGoStartingFromNoneAndKeepTheirSlots) {
  desk.add_reader({}, simulator::Attachment::usb);
  desk.add_reader({}, simulator::Attachment::usb);
  start_service_and_module();
  EXPECT_THAT(slots_of(api, false), IsEmpty());
  EXPECT_EQ(reported_after([&] { desk.plug_in(1); }), 0);
  desk.insert(1, new_card());
  EXPECT_THAT(pending(), ElementsAre(0));
  EXPECT_EQ(reported_after([&] { desk.plug_in(0); }), 1);

  const Session session(api, 0);
  must(session.login(right_pin));
  EXPECT_EQ(reported_after([&] { desk.unplug(1); }), 0);
  EXPECT_THAT(slots_of(api, false), ElementsAre(0, 1));
  EXPECT_THAT(slots_of(api), IsEmpty());
  EXPECT_EQ(session.login(right_pin), after_removal());

  desk.plug_in(1);
  EXPECT_THAT(slots_of(api, false), ElementsAre(0, 1));
  EXPECT_EQ(Session(api, 0).login(right_pin), CKR_OK);
}

TEST_F(Events, AReaderThatComesBackUnseenWithAnotherCardIsANewToken) {
  desk.add_reader({}, simulator::Attachment::usb);
  desk.insert(0, new_card());
  start_service_and_module();
  desk.plug_in(0);
  const Session session(api);
  const auto chip = session.data("chip_number");
  desk.unplug(0);
  desk.insert(0, new_card());
  desk.plug_in(0);
  EXPECT_EQ(session.login(right_pin), after_removal());
  EXPECT_NE(Session(api).data("chip_number"), chip);
}

TEST_F(Events, FinaliseReleasesWaitersHoweverTheyRace) {
  desk.add_reader();
  for (int round = 0; round < 120; ++round) {
    if (round == 20) {
      desk.start_service();  // The first rounds wait with no pcscd.
    }
    must(api.C_Initialize(nullptr));
    const auto wait = [this] {
      CK_SLOT_ID slot = 0;
      return api.C_WaitForSlotEvent(0, &slot, nullptr);
    };
    auto first = std::async(std::launch::async, wait);
    auto second = std::async(std::launch::async, wait);
    for (int head_start = 0; head_start < round % 20; ++head_start) {
      slots_of(api);
    }
    must(api.C_Finalize(nullptr));
    EXPECT_EQ(first.get(), CKR_CRYPTOKI_NOT_INITIALIZED);
    EXPECT_EQ(second.get(), CKR_CRYPTOKI_NOT_INITIALIZED);
  }
}

TEST_F(Events, TheModuleOutlivesPcscd) {
  reader = &desk.add_reader();
  desk.insert(0, card = new_card());
  must(api.C_Initialize(nullptr));
  EXPECT_THAT(slots_of(api), IsEmpty());
  EXPECT_EQ(reported_after([&] { desk.start_service(); }), 0);
  const Session first(api);
  must(first.login(right_pin));

  static_cast<void>(pending());
  EXPECT_EQ(reported_after([&] { desk.stop_service(); }), 0);
  EXPECT_THAT(slots_of(api), IsEmpty());
  desk.start_service();
  const Session second(api);
  must(second.login(right_pin));

  desk.stop_service();
  desk.start_service();
  EXPECT_EQ(second.begin(KeyId::authentication), after_removal());
  const Session third(api);
  must(third.login(right_pin));
  EXPECT_TRUE(holds(KeyId::authentication, third.sign(KeyId::authentication)));
  EXPECT_THAT(slots_of(api, false), ElementsAre(0));
}

TEST_F(Events, ASwapEndsSessionsLoginAndFiles) {
  const Session before = start_logged_in();
  const auto old_object = before.object(CKO_CERTIFICATE, KeyId::authentication);
  EXPECT_EQ(before.data("surname"), text("Specimen"));
  desk.insert(0, card = new_card({.identity = {{7, "Andere"}}}));

  EXPECT_EQ(before.begin(KeyId::authentication), after_removal());
  const Session after(api);
  EXPECT_FALSE(after.is_user());
  EXPECT_EQ(after.token().ulSessionCount, 1);
  EXPECT_EQ(after.data("surname"), text("Andere"));
  EXPECT_EQ(after.attribute(after.object(CKO_CERTIFICATE, KeyId::authentication), CKA_VALUE),
            certificate(KeyId::authentication));
  EXPECT_EQ(api.C_GetAttributeValue(after.handle, old_object, nullptr, 0),
            CKR_OBJECT_HANDLE_INVALID);
}

TEST_F(Events, ACardSwappedInAfterTheConsentNeverSeesThePin) {
  start();
  const std::vector<std::function<void()>> swaps{
      [&] { desk.insert(0, card); },
      [&] {  // A reset hides the removal from our handle.
        desk.insert(0, card);
        RawProgram().reset_card();
      },
      [&] { reader->put(card); }};  // Not even pcscd notices.
  for (const auto& swap : swaps) {
    const Session session(api);
    must(session.login(right_pin));
    must(session.begin(KeyId::signature));
    must(session.consent(right_pin));
    card = new_card();
    swap();
    EXPECT_THAT(session.try_finish(),
                ::testing::AnyOf(CKR_SESSION_HANDLE_INVALID, CKR_DEVICE_REMOVED));
    EXPECT_EQ(pins_received(), 0);
  }
}

}  // namespace
}  // namespace belpic::test

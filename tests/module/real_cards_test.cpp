#include "fixture.hpp"

// What issued cards and real readers have been seen to do.
namespace belpic::test {
namespace {

using RealCards = ModuleTest;

TEST_F(RealCards, TheSimulatedOneGoesMuteIfHurriedOrUnpowered) {
  simulator::SimulatedReader bare;
  bare.put(new_card());
  bare.power_down();
  EXPECT_EQ(bare.transmit(from_hex("80E400001C")), std::nullopt);
  // Only a machine that stalls between the two commands every time would get through this.
  bool went_mute = false;
  for (int round = 0; round < 1000 && !went_mute; ++round) {
    bare.power_cycle();
    ASSERT_EQ(bare.transmit(from_hex("80E4000001")), from_hex("6C1C"));
    went_mute = !bare.transmit(from_hex("80E400001C"));
  }
  EXPECT_TRUE(went_mute);
}

TEST_F(RealCards, GetTheirPausesAfterCorrectionsErrorsAndFailures) {
  using Clock = std::chrono::steady_clock;
  const Session session = start();
  std::map<std::string, Clock::duration> shortest_rest;
  std::string status;
  Clock::time_point answered;
  reader->observe([&](ByteView, ByteView answer) {
    const auto rest = Clock::now() - std::exchange(answered, Clock::now());
    Clock::duration& shortest = shortest_rest.try_emplace(status, rest).first->second;
    shortest = std::min(shortest, rest);
    status = to_hex(answer.last(std::min<std::size_t>(2, answer.size()))).substr(0, 2);
  });
  EXPECT_EQ(session.data("surname"), text("Specimen"));
  EXPECT_EQ(session.data("record_employer_vat_1"), std::nullopt);
  reader->inject(Fault::no_diagnosis, 0);
  EXPECT_EQ(session.data("address_zip"), text("0000"));
  reader->observe({});
  EXPECT_GE(shortest_rest.at("6C"), std::chrono::milliseconds(10));
  EXPECT_GE(shortest_rest.at("6A"), std::chrono::milliseconds(25));
  EXPECT_GE(shortest_rest.at("64"), std::chrono::milliseconds(25 + 50));
}

TEST_F(RealCards, OneThatWasPoweredDownComesBackForEveryone) {
  const Session session = start_logged_in();
  RawProgram().leave_unpowered();
  EXPECT_EQ(session.data("surname"), text("Specimen"));
  EXPECT_FALSE(session.is_user());
  RawProgram().send("80E400001C");
  must(session.login(right_pin));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(RealCards, FilesOfAnySizeComeWholeThroughAnyReader) {
  const std::vector<ReaderModel> models{{}, {.is_quirky = true}, {.reads_248_at_most = true}};
  for (const ReaderModel& model : models) {
    desk.add_reader(model);
  }
  start_service_and_module();
  auto contents = issue();
  for (const std::size_t size :
       {1U, 2U, 247U, 248U, 249U, 254U, 255U, 256U, 495U, 509U, 510U, 763U}) {
    const Bytes& photo = contents.files["DF014035"] = simulator::random_data(size);
    for (CK_SLOT_ID slot = 0; slot < models.size(); ++slot) {
      desk.insert(slot, make_card(contents));
      EXPECT_EQ(Session(api, slot).data("PHOTO_FILE"), photo) << size << " in reader " << slot;
    }
  }
}

TEST_F(RealCards, AReaderThatCorrectsLongReadsDoesSoOnlyUntilWeLearnItsLimit) {
  const Session session = start(new_card(), {.reads_248_at_most = true});
  EXPECT_EQ(session.data("CERT_RN_FILE"), certificate_on(*card, "DF00503C"));
  static_cast<void>(commands());
  EXPECT_EQ(session.data("PHOTO_FILE"), card->contents().files.at("DF014035"));
  EXPECT_EQ(commands(), 1 + 13 + 1);  // SELECT, the parts, and the correction at the end
}

TEST_P(OnBothApplets, AListedButBlankCertificateTakesItsKeysWithIt) {
  auto contents = issue({.applet = GetParam()});
  contents.files["DF005039"] = Bytes(2500);
  const Session session = start_logged_in(make_card(contents));
  EXPECT_THAT(common_labels(session, CKO_PRIVATE_KEY), ElementsAre("Authentication"));
  EXPECT_THAT(common_labels(session, CKO_PUBLIC_KEY), ElementsAre("Authentication"));
}

TEST_F(RealCards, EachAtrOfApplet17IsKnownWithoutAProbe) {
  auto contents = issue({.applet = Applet::v1_7});
  contents.atr = from_hex("3B 98 30 40 0A A5 03 01 01 01 AD 13 11");
  const Session session = start(make_card(contents));
  EXPECT_EQ(commands(), 0);
  EXPECT_EQ(session.token().firmwareVersion.minor, 7);
}

TEST_F(RealCards, PaddedDirectoriesAndFurtherEntriesAreReadToo) {
  auto contents = issue();
  Bytes& aodf = contents.files["DF005034"];
  Bytes other_pin = aodf;
  other_pin.at(23) = 0x07;  // its id
  other_pin.at(43) = 0x07;  // its reference, which the card would refuse
  aodf.insert(aodf.begin(), other_pin.begin(), other_pin.end());
  for (const char* const path : {"DF005031", "DF005034", "DF005035", "DF005037"}) {
    contents.files[path].resize(300);
  }
  const Session session = start_logged_in(make_card(contents));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
}

TEST_F(RealCards, APinpadIsToldTheHoldersLanguageAndThirtySeconds) {
  const Session session = start(new_card(), {.has_keypad = true});
  reader->keypad().always_enter({PadEntry::Action::cancel});
  for (const auto& [language, id] : std::map<std::string, std::string>{
           {"nl_BE", "0813"}, {"fr", "080C"}, {"de_BE", "0407"}, {"en", "0409"}}) {
    setenv("LANGUAGE", language.c_str(), 1);
    EXPECT_EQ(session.login(std::nullopt), CKR_FUNCTION_CANCELED);
    EXPECT_EQ(reader->keypad().last_settings(), "1E1E " + id);
    EXPECT_EQ(api.C_SetPIN(session.handle, nullptr, 0, nullptr, 0), CKR_FUNCTION_CANCELED);
    EXPECT_EQ(reader->keypad().last_settings(), "1E1E " + id);
  }
}

TEST_F(RealCards, TheGemPcPadIsNotUsedWhereItWouldCostATry) {
  reader = &desk.add_reader(
      {.has_keypad = true, .asks_tries_itself = true, .name = "Gemplus GemPC Pinpad"});
  desk.add_reader({}, simulator::Attachment::usb);  // Only then may a name have spaces.
  reader->keypad().always_enter({.pins = {right_pin}});
  desk.insert(0, card = new_card({.applet = Applet::v1_1}));
  start_service_and_module();
  EXPECT_EQ(Session(api).token().flags & CKF_PROTECTED_AUTHENTICATION_PATH, 0);
  EXPECT_EQ(Session(api).login(std::nullopt), CKR_ARGUMENTS_BAD);
  EXPECT_EQ(pins_received(), 0);
  desk.insert(0, card = new_card({.applet = Applet::v1_7}));
  EXPECT_EQ(Session(api).login(std::nullopt), CKR_OK);
}

}  // namespace
}  // namespace belpic::test

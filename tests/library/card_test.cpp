#include <future>

#include "fixture.hpp"

namespace belpic::test {
namespace {

using Library = LibraryTest;
using namespace std::chrono_literals;

TEST_F(Library, SaysWhatIsInTheWay) {
  const auto obstacle = [] { return code_from([] { return Card::open(); }); };
  EXPECT_EQ(obstacle(), ErrorCode::no_card);
  EXPECT_EQ(list_readers().at(0).contents, ReaderContents::nothing);
  EXPECT_EQ(code_from([] { return Card::open("elsewhere"); }), ErrorCode::no_reader);
  EXPECT_EQ(code_from([] { return Card::wait("", 1ms); }), ErrorCode::no_card);
  desk.insert(0, make_card(simulator::foreign_card()));
  EXPECT_EQ(obstacle(), ErrorCode::unknown_card);
  EXPECT_EQ(list_readers().at(0).contents, ReaderContents::other_card);
  desk.stop_service();
  EXPECT_EQ(obstacle(), ErrorCode::no_service);
}

TEST_F(Library, WaitsForTheServiceAndTheCard) {
  desk.stop_service();
  auto surname = std::async(std::launch::async,
                            [] { return Card::wait("reader-1").identity().value().surname(); });
  desk.start_service();
  desk.insert(0, make_card(simulator::foreign_card()));
  desk.insert(0, new_card());
  EXPECT_EQ(surname.get(), "Specimen");
}

TEST_F(Library, NeverMixesTwoCards) {
  Card card = open();
  EXPECT_TRUE(card.identity() && card.is_present());
  desk.insert(0, new_card());
  EXPECT_FALSE(card.is_present());
  EXPECT_EQ(code_from([&] { return card.address(); }), ErrorCode::card_removed);
}

TEST_F(Library, ADumpCutShortLeavesNothingAndNoneIsOverwritten) {
  Card pulled = open();
  reader.inject(simulator::Fault::pulled_before, 20);
  EXPECT_EQ(code_from([&] { pulled.save_dump(dump); }), ErrorCode::card_removed);
  EXPECT_FALSE(exists(dump));

  open(issue({HolderKind::teen})).save_dump(dump);
  EXPECT_FALSE(exists(dump / "signature.der"));
  const std::string first = contents_of(dump / "identity.tlv");
  EXPECT_EQ(first, text_of(chip->contents().files.at("DF014031")));
  EXPECT_THAT(message_from([&] { open().save_dump(dump); }), HasSubstr("exists"));
  EXPECT_EQ(contents_of(dump / "identity.tlv"), first);
}

TEST_F(Library, SingleFieldsLeaveTheRestOnTheCard) {
  const std::vector<std::string> labels{"date_of_birth", "address_zip", "employer_vat_1"};
  std::string received;
  reader.observe([&](ByteView, ByteView answer) { received += text_of(answer); });
  const Holder holder = open().read_fields(labels);
  reader.observe({});
  EXPECT_THAT(received, Not(HasSubstr("Specimen")));
  EXPECT_EQ(holder.identity.birth_date(), (Date{1988, 3, 17}));
  EXPECT_EQ(holder.address.zip(), "0000");
  EXPECT_EQ(holder.identity.raw().size() + holder.address.raw().size(), 2);
  EXPECT_EQ(open(issue({.applet = Applet::v1_7})).read_fields(labels), holder);
}

TEST_F(Library, ReportsProgressAndReadsEachFileOnce) {
  Card card = open();
  std::size_t total = 0;
  card.on_progress([&](CardFile file, std::size_t bytes) {
    EXPECT_EQ(file, CardFile::photo);
    total += bytes;
  });
  EXPECT_EQ(card.photo(), card.photo());
  EXPECT_EQ(total, 3064);
}

TEST_F(Library, APinCheckLeavesTheCardLocked) {
  Card card = open();
  EXPECT_EQ(error_from([&] { card.verify_pin("0000"); }).value().tries_left(), 2);
  EXPECT_EQ(code_from([&] { card.verify_pin("00"); }), ErrorCode::pin_malformed);
  EXPECT_EQ(code_from([&] { card.verify_pin(); }), ErrorCode::unsupported);
  EXPECT_EQ(card.pin_status().tries_left, 2);
  card.change_pin(right_pin, "4321");
  card.verify_pin("4321");
  EXPECT_FALSE(reader.with_card(*chip, std::mem_fn(&simulator::SimulatedCard::is_unlocked)));
}

TEST_F(Library, KeepsWaitingForACardThatFailsToOpen) {
  int commands = 0;
  reader.observe([&](ByteView, ByteView) { ++commands; });
  desk.insert(0, chip = new_card());
  reader.inject(simulator::Fault::mute, 0);
  auto surname =
      std::async(std::launch::async, [] { return Card::wait().identity().value().surname(); });
  // One attempt to open it is three commands.
  while (reader.with_card(*chip, [&](const auto&) { return commands; }) <= 3) {
    std::this_thread::yield();
  }
  reader.observe({});
  reader.power_cycle();
  EXPECT_EQ(surname.get(), "Specimen");
}

TEST_F(Library, AStrayEndOfFileNeverShortensADump) {
  const auto contents = issue();
  for (std::size_t position = 0; position < 36; position += 2) {
    Card card = open(contents);
    reader.inject(simulator::Fault::stray_end, position);
    card.save_dump(dump);
    EXPECT_EQ(contents_of(dump / "photo.jpg"), text_of(contents.files.at("DF014035"))) << position;
    EXPECT_TRUE(is_verified(Card::open_dump(dump).verify(test_root()))) << position;
    remove_all(dump);
  }
}

TEST_F(LibraryTest, APinChangeWhoseAnswerIsLostLeavesTheCardLocked) {
  Card card = open();
  reader.inject_at_pin(simulator::Fault::answer_lost);
  EXPECT_EQ(code_from([&] { card.change_pin(right_pin, "5678"); }), ErrorCode::card_failure);
  EXPECT_FALSE(reader.with_card(*chip, std::mem_fn(&simulator::SimulatedCard::is_unlocked)));
  card.verify_pin("5678");
}

}  // namespace
}  // namespace belpic::test

#include "base/bytes.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"

// The module's tests prove something only if the card is as strict as a real one.
namespace belpic::test {
namespace {

constexpr const char* select_belpic = "00A4080C04 3F00DF00";
constexpr const char* set_ordinary = "002241B605 0480018482";
constexpr const char* set_qualified = "002241B605 0480018483";
constexpr const char* good_pin = "0020000108 241234FFFFFFFFFF";
constexpr const char* bad_pin = "0020000108 240000FFFFFFFFFF";
constexpr const char* ask_pin = "0020000100";
constexpr const char* sign_digest =
    "002A9E9A20 0102030405060708091011121314151617181920212223242526272829303132";

/// The status words that a fresh card gives to these commands.
std::string statuses(const CardDesign& design, std::initializer_list<std::string> commands) {
  const CardPtr card = new_card(design);
  std::string words;
  for (const std::string& command : commands) {
    const Bytes answer = card->process(from_hex(command));
    words += (words.empty() ? "" : " ") + to_hex(ByteView(answer).last(2));
  }
  return words;
}

TEST(SimulatedCard, FollowsT0) {
  EXPECT_EQ(statuses({}, {"00B0000001", "00A4080C06 3F00DF014033", "00B00000FF", "00B0007901",
                          "00A4080C06 3F00DF014099", "00C0000001", "80E4000000", "00EE0000",
                          "10B0000001", "00A4080C02 3F00 00"}),
            "6986 9000 6C79 6B00 6A82 6985 6C1C 6D00 6E00 6700");
  EXPECT_EQ(statuses({}, {select_belpic, set_ordinary, good_pin, sign_digest, "00C0000010",
                          "00C0000030"}),
            "9000 9000 9000 6160 6150 6120");
}

TEST(SimulatedCard, CountsTries) {
  EXPECT_EQ(statuses({}, {ask_pin, bad_pin, good_pin, ask_pin, bad_pin, ask_pin, bad_pin, bad_pin,
                          good_pin}),
            "63C3 63C2 9000 9000 63C2 63C2 63C1 63C0 6983");
  EXPECT_EQ(statuses({.applet = Applet::v1_1}, {ask_pin, ask_pin}), "63C2 63C1");
}

TEST(SimulatedCard, KeepsThePinsTwoModesApart) {
  EXPECT_EQ(statuses({}, {set_ordinary, select_belpic, sign_digest, good_pin, set_qualified,
                          sign_digest}),
            "6A88 9000 6985 9000 9000 6982");
  EXPECT_EQ(statuses({}, {select_belpic, set_qualified, good_pin, sign_digest, sign_digest,
                          set_ordinary, sign_digest}),
            "9000 9000 9000 6160 6982 9000 6982");
  const std::initializer_list<std::string> one_between{select_belpic, set_qualified, good_pin,
                                                       select_belpic, sign_digest};
  EXPECT_EQ(statuses({}, one_between), "9000 9000 9000 9000 6160");
  EXPECT_EQ(statuses({.applet = Applet::v1_7}, one_between), "9000 9000 9000 9000 6982");
  EXPECT_EQ(statuses({HolderKind::kid}, {select_belpic, set_ordinary, good_pin}), "9000 6985 9000");
}

TEST(SimulatedCard, HasFilesOfTheTypicalSizes) {
  const auto sizes = [](const CardDesign& design) {
    std::vector<std::size_t> found;
    for (const auto& [path, file] : issue(design).files) {
      if ((path >= "DF005038" && path <= "DF00503C") || path == "DF014035") {
        found.push_back(file.size() - (path.starts_with("DF00") ? 1100 : 0));
      }
    }
    return found;
  };
  EXPECT_THAT(sizes({}), ElementsAre(1100, 1250, 1182, 876, 820, 3064));
  EXPECT_THAT(sizes({.applet = Applet::v1_7}), ElementsAre(1650, 1750, 1556, 1426, 1207, 3064));
  EXPECT_EQ(issue({HolderKind::teen}).files.at("DF005039"), Bytes(2500));
}

}  // namespace
}  // namespace belpic::test

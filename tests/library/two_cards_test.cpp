#include "fixture.hpp"

namespace belpic::test {
namespace {

class TwoCards : public ::testing::Test {
 protected:
  TwoCards() {
    setenv("LANGUAGE", "en", 1);
    desk.add_reader({.name = "Big-desk"});
    desk.add_reader({.name = "desk"});
    desk.insert(0, clerks);
    desk.insert(1, visitors);
    desk.start_service();
  }

  const std::string belpic = shell_word(BELPIC_BUILD_DIR "/belpic");
  CardPtr clerks = new_card({.identity = {{7, "Clerk"}}});
  CardPtr visitors = new_card({.identity = {{7, "Visitor"}}});
  PrivateDesk desk;
  TemporaryFolder folder;
};

TEST_F(TwoCards, AScriptGetsTheFirstAndIsToldOfBoth) {
  write_file(folder.path() / "letter", "I agree.");
  for (const std::string& command :
       {std::string("pin verify"), "sign " + shell_word(folder.path() / "letter")}) {
    const auto outcome = run("echo 1234 | " + belpic + ' ' + command + " 2>&1 >/dev/null");
    EXPECT_EQ(outcome.exit_code, 0);
    EXPECT_THAT(outcome.output, ::testing::ContainsRegex("in Big-desk .* also one in desk "));
  }
  EXPECT_EQ(std::pair(clerks->pins_received(), visitors->pins_received()), std::pair(2, 0));
}

TEST_F(TwoCards, APersonIsAskedWhich) {
  const auto outcome = run("CHOICE=2 " + shell_word(BELPIC_SOURCE_DIR "/tests/helpers/type-pin") +
                           ' ' + belpic + " pin verify");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.output, ::testing::ContainsRegex("2. desk .*Visitor"));
  EXPECT_EQ(std::pair(clerks->pins_received(), visitors->pins_received()), std::pair(0, 1));
}

TEST_F(TwoCards, AForeignCardIsNoChoice) {
  desk.insert(0, make_card(simulator::foreign_card()));
  EXPECT_EQ(run("echo 1234 | " + belpic + " pin verify 2>&1").output, "The PIN is right.\n");
}

}  // namespace
}  // namespace belpic::test

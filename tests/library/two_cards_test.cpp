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

TEST_F(TwoCards, AReadingNamesTheOther) {
  EXPECT_THAT(run(belpic + " read --json 2>&1 >/dev/null").output, HasSubstr("also one in desk "));
}

TEST_F(TwoCards, AWebApplicationHearsOfBothAndChooses) {
  const Process viewer("exec env HOME=" + shell_word(folder.path()) + ' ' + belpic +
                       " view --no-browser --allow http://a");
  const std::string address = viewer.read_line();
  const auto card = [&](const std::string& query) {
    return run("curl -s --noproxy '*' -H 'Origin: http://a' '" +
               address.substr(0, address.find('#')) + "v1/card" + query +
               "' | jq -r '[.status, .identity.surname, .reader, .other_readers[]?] | "
               "map(values[:7]) | join(\",\")'")
        .output;
  };
  EXPECT_EQ(card(""), "Clerk,Big-des,desk 01\n");
  EXPECT_EQ(card("?reader=desk%2001"), "Visitor,desk 01,Big-des\n");
  EXPECT_EQ(card("?reader=big"), "Clerk,Big-des,desk 01\n");
  EXPECT_EQ(card("?reader=other"), "no_read\n");
}

}  // namespace
}  // namespace belpic::test

#include "page.hpp"

namespace belpic::test {
namespace {

class PinScreen : public Page {
 protected:
  PinScreen() {
    browser.go(start_viewer());
    press("to-pin");
    browser.await_text("Tries left: 3");
  }

  CardPtr card = insert();
};

TEST_F(PinScreen, SaysThatAChangeMayHaveHappenedUntilTheNewPinIsTested) {
  answer("1234\n5678\n5678\n");
  reader.inject_at_pin(simulator::Fault::pulled_after);
  press("pin-change");
  browser.await_text("Insert your identity card");
  desk.insert(0, card);
  browser.await_text("Tries left: 3");
  EXPECT_THAT(text_in("#pin-outcome"), HasSubstr("may have changed, so test the new one first"));
  answer("5678\n");
  press("pin-test");
  browser.await_text("The PIN is right");
}

TEST_F(PinScreen, CountsEachTryAndOwnsUpToThemAtTheEnd) {
  open_dialog_by([this] { press("pin-test"); });
  answer_now("1111\n2222\nhold");
  EXPECT_THAT(text_in("#pin-tries.failed"), HasSubstr("last try"));
  answer_now("12");
  EXPECT_EQ(text_in("#pin-outcome"),
            "A PIN is 4 to 12 digits; this entry cost no try. Before that: wrong PIN; 1 try left.");
}

TEST_F(PinScreen, TakesBackWhatIsNoLongerTrue) {
  answer("1234\n");
  press("pin-test");
  browser.await_text("The PIN is right");
  run("echo 0000 | " + shell_word(BELPIC_BUILD_DIR "/belpic") + " pin verify 2>&1");
  browser.await_text("Tries left: 2");
  EXPECT_THAT(browser.text(), Not(HasSubstr("is right")));

  press("pin-test");
  browser.await_text("The PIN is right");
  desk.insert(0, make_card(simulator::foreign_card()));
  browser.await_text("Insert a Belgian identity card instead");
  EXPECT_THAT(browser.text(), Not(::testing::ContainsRegex("is right|Tries left|Insert your")));
}

TEST_F(PinScreen, TellsADialogThatClosedByItselfFromOneThatWasCancelled) {
  answer("timeout\n");
  press("pin-test");
  EXPECT_THAT(text_in("#pin-outcome"), HasSubstr("closed by itself"));
  answer("die\n");
  press("pin-test");
  browser.await_text("The PIN cannot be asked for: the PIN window could not be opened.");
}

}  // namespace
}  // namespace belpic::test

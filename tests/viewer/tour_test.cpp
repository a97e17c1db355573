#include "page.hpp"

namespace belpic::test {
namespace {

class Tour : public Page, public ::testing::WithParamInterface<const char*> {
 protected:
  void see(const std::string& name, const std::string& selector) {
    await_shown(selector);
    browser.resize(340, 700);
    EXPECT_EQ(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true) << name;
    browser.resize(1000, 1200);
    if (GetParam() != std::string("en")) {
      EXPECT_THAT(browser.text(),
                  Not(::testing::ContainsRegex(" (the|your|this|not) |[{]|undefined")))
          << name;
    }
    EXPECT_THAT(browser.text(), Not(::testing::ContainsRegex(" --[a-z]|belpic [a-z]+ ?[.,]")))
        << name;
    browser.photograph(std::string(GetParam()) + '-' + name);
  }
};

TEST_P(Tour, EveryStateIsInTheLanguageAndFitsAPhone) {
  const auto profile = folder.path() / "snap/firefox/common/.mozilla/firefox/a";
  create_directories(profile);
  write_file(profile / "pkcs11.txt", "");
  browser.go(start_viewer("", GetParam()));
  await_shown("#setup-hint");
  see("no-reader", "[data-stage=no_reader]");
  desk.plug_in(0);
  see("no-card", "[data-stage=no_card]");
  desk.insert(0, make_card(simulator::foreign_card()));
  see("problem", "#retry");
  desk.insert(0, new_card());
  see("card", "#verdict");

  drop({file("saved.eid", by_command("--eid -"))});
  see("card-file", "#card-file ~ #card");

  press("to-sign");
  see("sign-empty", "#sign-choose");
  contract.add_entries(Contract::buyer, "/Lock<</Action/All>>");
  choose("sign-files", {invoice(), file("form.pdf", Contract(contract).save().file()),
                        file("cut.pdf", "%PDF-1.7\n1 0 obj")});
  await_plan();
  see("sign-plan", "#sign-pages img[src]");
  open_dialog_by([this] { press("sign-go"); });
  see("sign-asking", "#sign-instruction");
  answer_now("cancel");
  see("sign-cancelled", "#sign-notes .failed");
  answer("1234\n");
  press("sign-go");
  await_shown(".save");
  see("sign-done", "#sign-pages img[src]");
  press("sign-next");
  await_shown(".field");
  select("sign-where", "ArrowDown");
  await_plan();
  see("sign-form", "#sign-pages img[src]");
  press("sign-next");
  await_shown("#sign-notes .failed");
  press(".download");
  browser.await("!document.querySelector('#to-sign').innerText.includes('(')");
  see("sign-refused", ".forget");

  press("to-check");
  drop({file("edited.pdf", with_other_price())});
  await_shown(".pair:has(figure:last-child img[src])");
  see("check-changed", ".mark");
  press(".version");
  browser.await("scrollY > 300");
  see("check-sheets", ".pair figure:last-child img[src]");
  press("check-clear");
  await_gone(".check");
  const std::string sound = file("sound.pdf", signed_by_ann().file());
  contract.protection.emplace("secret");
  drop({file("bank.pdf", signed_by_ann().file()), sound, invoice()});
  see("check-batch", ".verdict.undecided");

  press("to-settings");
  await_shown("#diagnosis.failed");
  press("setup-go");
  await_shown("#setup-yes");
  see("setup-question", "#diagnosis.failed");
  EXPECT_EQ(contents_of(profile / "pkcs11.txt"), "");
  press("setup-yes");
  see("setup-done", "#diagnosis.ok");
  EXPECT_THAT(contents_of(profile / "pkcs11.txt"), HasSubstr("belpic-pkcs11.so"));

  press("to-pin");
  see("pin", "#pin-tries.ok");
  answer("1111\n2222\n3333\n");
  press("pin-test");
  await_shown("#pin-outcome.failed");
  see("pin-blocked", "#pin-tries.failed");
  viewer.reset();
  see("ended", "[data-stage=ended] #notice");
}

INSTANTIATE_TEST_SUITE_P(Language, Tour, ::testing::Values("en", "nl", "fr", "de"));

}  // namespace
}  // namespace belpic::test

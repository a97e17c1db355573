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

  press("to-sign");
  see("sign-empty", "#sign-choose");
  choose("sign-files", {invoice()});
  await_plan();
  see("sign-plan", "#sign-pages img[src]");
  press("sign-go");
  see("sign-cancelled", "#sign-outcome.failed");
  answer("1234\n");
  await_plan();
  press("sign-go");
  await_shown("#sign-save");
  see("sign-done", "#sign-pages img[src]");
  write_file(folder.path() / "edited.pdf",
             replace_all(saved_by("sign-save", "invoice-signed.pdf"), "595 842", "595 400"));

  press("to-check");
  choose("check-files", {browser.downloads() / "invoice-signed.pdf", folder.path() / "edited.pdf"});
  await_shown(".verdict.failed");
  reach("button.version");
  browser.key("Enter");
  await_shown("#version img[src]");
  browser.evaluate("scrollTo(0, 0)");
  see("check", ".verdict.ok");

  press("to-setup");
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

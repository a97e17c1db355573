#include "page.hpp"

namespace belpic::test {
namespace {

using Settings = Page;

TEST_F(Settings, AreNotFineWithoutABrowser) {
  insert();
  browser.go(start_viewer());
  press("to-settings");
  EXPECT_THAT(text_in("#diagnosis.failed"), HasSubstr("No browser is set up"));
  file(".mozilla/firefox/a/pkcs11.txt", "");
  press("diagnose");
  browser.await_text("Press \"Set up my browser\", and restart");
  press("setup-go");
  EXPECT_EQ(text_in("#diagnosis.ok"),
            "Nothing is wrong. Whether the card was lost or stolen was not checked.");
}

TEST_F(Settings, AreNotFineWithAPinWindowThatCannotOpen) {
  insert();
  for (const char* const program : {"pinentry-gtk-2", "pinentry-curses", "false", "off"}) {
    pinentry = program;  // The first finds no display, and the second no terminal.
    browser.go(start_viewer());
    press("to-settings");
    EXPECT_THAT(text_in("#diagnosis.failed"), HasSubstr("Signing and testing the PIN need it"))
        << program;
    viewer.reset();
    await_shown("[data-stage=ended]");
  }
}

TEST_F(Settings, AlwaysOnlineHoldsForWhatIsOnTheScreen) {
  insert(card_with_issuer());
  browser.go(start_viewer());
  drop({invoice()});
  sign_and_save("invoice-signed.pdf");
  press("to-card");
  drop({folder.path() / "invoice-signed.pdf"});
  browser.await_text("revocation was not checked");

  responder.standing = simulator::Standing::revoked;
  press("to-settings");
  select("always-online", " ");
  browser.await_text("Sites refuse this card for good");
  press("to-check");
  browser.await_text("a signer's certificate was revoked.");
  press("to-card");
  browser.await_text("NOT VERIFIED: the card is revoked.");
}

}  // namespace
}  // namespace belpic::test

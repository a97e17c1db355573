#include <csignal>

#include "page.hpp"

namespace belpic::test {
namespace {

using Desktop = std::pair<Applet, bool>;

class AtTheDesk : public Page, public ::testing::WithParamInterface<Desktop> {
 protected:
  AtTheDesk() : Page(GetParam().first, GetParam().second) {
    desk.insert(0, card);
    desk.plug_in(0);
  }

  void will_type(const std::vector<std::string>& pins) {
    GetParam().second ? reader.keypad().enter({.pins = pins}) : answer(joined(pins, "\n") + '\n');
  }

  CardPtr card = new_card({.applet = GetParam().first});
};

TEST_P(AtTheDesk, SignsAnInvoiceChecksItAndCatchesAnEditedCopy) {
  browser.go(start_viewer());
  press("to-sign");
  drop({invoice()});
  await_plan();
  browser.await("document.querySelector('#sign-pages img').naturalHeight > 1000");
  drag_stamp_to(0.3, 0.5);
  select("stamp", "ArrowDown", 10);
  will_type({right_pin});
  type_in("#sign-reason", "Lu & <approuvé>");
  browser.key("Enter");  // At once, before belpic has answered the typing.
  const std::string result = saved_by(".download", "invoice-signed.pdf");
  EXPECT_TRUE(result.starts_with(contents_of(folder.path() / "invoice.pdf")));
  EXPECT_EQ(card->pins_received(), 1);
  std::istringstream corners(result.substr(result.rfind("/Rect [") + 7));
  std::array<double, 4> box{};
  corners >> box[0] >> box[1] >> box[2] >> box[3];
  EXPECT_NEAR((box[0] + box[2]) / 2, 0.3 * 595, 2);
  EXPECT_NEAR((box[1] + box[3]) / 2, 0.4 * 842, 2);

  desk.remove(0);
  write_file(folder.path() / "edited.pdf", replace_all(result, "595 842", "595 400"));
  press("to-check");
  choose("check-files", {folder.path() / "invoice.pdf"});
  await_shown(".verdict.undecided");
  browser.await_text("ask the sender for the signed file");
  choose("check-files", {browser.downloads() / "invoice-signed.pdf", folder.path() / "edited.pdf"});
  browser.await_text("Do not rely on this document");
  EXPECT_THAT(
      browser.text(),
      ::testing::ContainsRegex(
          "invoice-signed.pdf\\s+Reliable\\s+This document is signed, and can be relied on"));
  EXPECT_THAT(browser.text(), HasSubstr("Lu & <approuvé>"));
  press(".version");
  EXPECT_EQ(saved_by("version-save", "invoice-signed-v1.pdf"), result);
}

TEST_P(AtTheDesk, TestsAndChangesThePin) {
  browser.go(start_viewer());
  press("to-pin");
  browser.await_text("Tries left: 3");
  will_type({"4321"});
  press("pin-test");
  browser.await_text("Tries left: 2");
  will_type({right_pin, "567890", "567890"});
  press("pin-change");
  browser.await_text("The PIN is changed");
  browser.await_text("Tries left: 3");
  will_type({"567890"});
  press("pin-test");
  browser.await_text("The PIN is right");
}

INSTANTIATE_TEST_SUITE_P(Desk, AtTheDesk,
                         ::testing::Values(Desktop(Applet::v1_8, false),
                                           Desktop(Applet::v1_7, false),
                                           Desktop(Applet::v1_8, true)));

class Signing : public Page {
 protected:
  void open(const std::vector<std::string>& files) {
    browser.go(start_viewer());
    press("to-sign");
    choose("sign-files", files);
  }

  CardPtr card = insert();
};

TEST_F(Signing, GoesBesideTheOriginalButLeavesNothingIfTheCardIsPulled) {
  const auto original = invoice();
  permissions(original, std::filesystem::perms(0640));
  browser.go(start_viewer("--sign " + shell_word(original)));
  await_plan();
  const std::string shown = contents_of(original);
  write_file(original, "changed after it was shown");
  answer("1234\n");
  reader.inject_at_pin(simulator::Fault::pulled_after);
  press("sign-go");
  browser.await_text("The document was not signed");
  browser.await_text("Insert your identity card");
  EXPECT_FALSE(exists(folder.path() / "invoice-signed.pdf"));

  desk.insert(0, card);
  select("sign-where", "ArrowDown");
  await_plan();
  press("sign-go");
  browser.await_text("Signed, and saved as");
  const std::string result = contents_of(folder.path() / "invoice-signed.pdf");
  EXPECT_TRUE(result.starts_with(shown));
  EXPECT_THAT(result, HasSubstr("/Rect [0 0 0 0]"));
  EXPECT_EQ(status(folder.path() / "invoice-signed.pdf").permissions(),
            status(original).permissions());
  EXPECT_THAT(dialogs(), HasSubstr("about to sign invoice.pdf"));
}

TEST_F(Signing, AReloadLosesNeitherTheSignatureNorThePlaceInTheQueue) {
  browser.go(start_viewer("--sign " + shell_word(file("one.txt", "1")) + ' ' +
                          shell_word(file("two.txt", "2"))));
  await_plan();
  open_dialog_by([this] { press("sign-go"); });
  browser.reload();
  browser.await_text("Enter your PIN in the window");
  file("one.txt.p7s", "came meanwhile");
  answer_now("1234");
  browser.await_text("saved as " + (folder.path() / "one.txt-2.p7s").string());
  press("sign-next");
  browser.await_text("about to sign two.txt");
  browser.reload();
  EXPECT_EQ(text_in("#sign-name"), "two.txt");
  EXPECT_EQ(card->pins_received(), 1);
}

TEST_F(Signing, ANewDropJoinsTheQueueAndEachDocumentHasItsOwnReason) {
  const std::string pdf = contents_of(invoice());
  open({file("a.pdf", pdf), file("b.pdf", pdf)});
  type_in("#sign-reason", "Only for a");
  drop({file("c.pdf", pdf)});
  browser.await_text("Waiting: 2");
  EXPECT_THAT(sign_and_save("a-signed.pdf"), HasSubstr("/Reason (Only for a)"));
  press("sign-next");
  browser.await_text("about to sign b.pdf");
  EXPECT_THAT(sign_and_save("b-signed.pdf"), Not(HasSubstr("/Reason")));
  press("sign-next");
  browser.await_text("about to sign c.pdf");
}

TEST_F(Signing, ADownloadDoesNotCountAsSavedAndTheEndSavesWhatIsLeft) {
  file(".config/user-dirs.dirs", "XDG_DOWNLOAD_DIR=\"$HOME/Téléchargements\"\n");
  create_directory(folder.path() / "Téléchargements");
  browser.go(start_viewer("--until-closed"));
  browser.call("Browser.setDownloadBehavior", {{"behavior", "deny"}});
  drop({file("letter.txt", "Dear")});
  answer("1234\n");
  press("sign-go");
  browser.await_text("Sign (not saved)");
  press(".download");
  browser.await_text("See that it was saved");
  press("sign-next");
  await_shown("#sign-choose");
  EXPECT_EQ(text_in(".save"), "Save in Téléchargements");

  browser.go("about:blank");
  viewer->finish();
  EXPECT_TRUE(exists(folder.path() / "Téléchargements/letter.txt.p7s"));
  EXPECT_THAT(dialogs(), HasSubstr("SETDESC Signed, and saved as"));
}

TEST_F(Signing, KeepsAResultThatCannotBeSavedAndSavesOneAtALogout) {
  create_directory(folder.path() / "Downloads");
  open({file("letter.txt", "Dear")});
  answer("1234\n");
  press("sign-go");
  remove(folder.path() / "Downloads");
  press(".save");
  browser.await_text("is signed, but could not be saved");
  create_directory(folder.path() / "Downloads");
  press(".save");
  browser.await_text("Signed, and saved as");

  drop({file("second.txt", "Dear")});
  press("sign-go");
  await_shown(".save");
  kill(viewer->pid(), SIGTERM);
  viewer->finish();
  EXPECT_TRUE(exists(folder.path() / "Downloads/second.txt.p7s"));
}

TEST_F(Signing, RefusesAPageThatIsNone) {
  open({invoice()});
  answer("1234\n");
  for (const char* const page : {"-1", "1.5", "0", "2", " "}) {
    type_in("#sign-page", "1");
    await_plan();
    type_in("#sign-page", page);
    browser.key("Enter");
    browser.await_text("The page must be a whole number from 1 to 1");
    await_gone("#sign-choices[inert]");
  }
  EXPECT_EQ(card->pins_received(), 0);
}

TEST_F(Signing, AFormOpensOnItsFieldsAndTakesAStampThatIsDraggedIntoOne) {
  contract
      .add_entries(Contract::buyer, "/TU(<b>The buyer)/Lock<</Action/Include/Fields[(Seller)]>>")
      .add_entries(Contract::seller, "/TU(The seller)");
  open({file("form.pdf", contract.save().file())});
  browser.await_text("several signature fields; choose yours");
  EXPECT_TRUE(is_in_view(".field"));
  EXPECT_THAT(text_in("#sign-where"), HasSubstr("The field <b>The buyer"));
  select("sign-where", "ArrowDown");
  browser.await_text("Your signature locks The seller, so nobody can sign there after you");

  select("sign-where", "ArrowDown", 2);
  await_shown("#sign-page");
  await_plan();
  drag_stamp_to(400.0 / 595, 1 - 125.0 / 842);
  await_gone("#sign-page");
  sign_and_save("form-signed.pdf");
  EXPECT_THAT(run("pdfsig " + shell_word(folder.path() / "form-signed.pdf")).output,
              ::testing::ContainsRegex("Name: Seller\\s+- Signer Cert"));
}

TEST_F(Signing, RefusesBeforeThePinAndSaysWhatToDoNext) {
  const std::string whole = signed_by_ann().file();
  const auto with_seed = [this](const std::string& seed) {
    return Contract(contract)
        .add_entries(Contract::buyer, "/Ff 1")
        .add_entries(Contract::seller, "/SV<<" + seed + ">>")
        .save()
        .file();
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {Contract(contract).certify(Contract::buyer, ann, 1).file(),
       "ask the sender for a copy that can be signed"},
      {whole.substr(0, whole.size() / 2), "The file is incomplete; download it again"},
      {replace_all(whole, "2 0 obj", "7 0 obj"), "The PDF is damaged; ask the sender"},

      {with_seed("/Ff 32/AddRevInfo true"), "cannot give; choose another place"},
      {with_seed("/Ff 8/Reasons[(Agreed)]"), "The field takes only the reason 'Agreed'"}};
  browser.go(start_viewer());
  press("to-sign");
  for (const auto& [document, advice] : cases) {
    await_shown("#sign-choose");
    drop({file("form.pdf", document)});
    browser.await_text(advice);
    EXPECT_THAT(browser.text(), Not(::testing::ContainsRegex("--|qpdf|xref|AddRevInfo")));
    if (advice != cases.back().second) {
      press("sign-next");
    }
  }
  EXPECT_EQ(card->pins_received(), 0);
  type_in("#sign-reason", "Agreed");
  EXPECT_THAT(sign_and_save("form-signed.pdf"), HasSubstr("/Reason (Agreed)"));
}

TEST_F(Signing, KeepsSignAndItsWarningsInViewOnSmallScreens) {
  browser.resize(1366, 625);
  open({invoice()});
  await_plan();
  browser.resize(1366, 1400);
  drag_stamp_to(0.2, 0.09);
  browser.resize(1366, 625);
  browser.await_text("The stamp overlaps something");
  press("sign-go");
  browser.await_text("The document was not signed");
  browser.evaluate("scrollTo(0, 0)");
  EXPECT_TRUE(is_in_view("#sign-go"));
  EXPECT_TRUE(is_in_view("#sign-notes"));

  browser.resize(360, 640);
  press("sign-find");
  for (const char* const part : {"#stamp", "#sign-notes", "#sign-go"}) {
    EXPECT_TRUE(is_in_view(part)) << part;
  }
}

TEST_F(Signing, DoesNotSignPastAWarningThatWasNotOnTheScreen) {
  open({invoice()});
  await_plan();
  answer("1234\n");
  // Both in one moment, so that the warning comes after the press.
  browser.evaluate(
      "stamp.style.translate = `${stamp.parentNode.offsetWidth * 0.2 - stamp.offsetLeft - "
      "stamp.offsetWidth / 2}px "
      "${stamp.parentNode.offsetHeight * 0.1 - stamp.offsetTop - stamp.offsetHeight / 2}px`;"
      "stamp.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowUp'})); "
      "document.forms[0].requestSubmit()");
  browser.await_text("there is a new warning");
  EXPECT_EQ(card->pins_received(), 0);
  sign_and_save("invoice-signed.pdf");
}

TEST_F(Signing, WarnsOfACardThatIsKnownToBeSuspended) {
  responder.standing = simulator::Standing::suspended;
  card = insert(card_with_issuer());
  browser.go(start_viewer());
  press("online");
  browser.await_text("NOT VERIFIED: the card is suspended.");
  desk.remove(0);
  browser.await_text("Insert your identity card");
  desk.insert(0, card);
  press("to-settings");
  EXPECT_THAT(text_in("#diagnosis.failed"), HasSubstr("until the town hall activates it"));
  drop({invoice()});
  browser.await_text("This card is suspended, so whoever checks your signature will refuse it");
  sign_and_save("invoice-signed.pdf");
  EXPECT_THAT(dialogs(), HasSubstr("Note: this card is suspended"));
}

}  // namespace
}  // namespace belpic::test

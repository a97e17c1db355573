#include "page.hpp"

namespace belpic::test {
namespace {

class Checking : public Page {
 protected:
  /// `name kind`, for each verdict, once there are so many.
  std::string verdicts(int count) {
    browser.await(
        "!document.querySelector('[data-busy]') && document.querySelectorAll('.verdict').length "
        "== " +
        std::to_string(count));
    return browser.evaluate(
        "[...document.querySelectorAll('.check')].map((one) => one.firstChild.innerText + ' ' + "
        "one.querySelector('.verdict').classList[1]).join(', ')");
  }
};

TEST_F(Checking, GivesEachVerdictItsOwnWordShapeAndColourAndSumsThemUp) {
  browser.go(start_viewer());
  const std::string sound = signed_by_ann().file();
  drop({file("a.pdf", sound), file("b.pdf", sound), file("c.pdf", with_other_price()), invoice(),
        file("note.txt", "Hello")});
  EXPECT_EQ(verdicts(5),
            "a.pdf valid, b.pdf valid, c.pdf invalid, invoice.pdf undecided, note.txt unreadable");
  EXPECT_EQ(text_in("#summary"),
            "Not reliable (1)\nNot confirmed (1)\nNot checked (1)\nReliable (2)");
  for (const char* const trait : {"clipPath", "backgroundColor", "content"}) {
    EXPECT_EQ(
        browser.evaluate(std::string("new Set([...document.querySelectorAll('.verdict')].map((one) "
                                     "=> getComputedStyle(one, '::before').") +
                         trait + ")).size"),
        4)
        << trait;
  }
  const std::string all = saved_by("report-all", "report.html");
  EXPECT_THAT(all, ::testing::ContainsRegex("a.pdf.*b.pdf.*Not reliable.*invoice.pdf.*note.txt"));
  const std::string one = saved_by(".report", "a.pdf - report.html");
  EXPECT_THAT(
      one, HasSubstr(run("sha256sum " + shell_word(folder.path() / "a.pdf")).output.substr(0, 64)));
  EXPECT_THAT(one, Not(HasSubstr("b.pdf")));

  press(".sign");
  EXPECT_EQ(text_in("#sign-name"), "invoice.pdf");
}

TEST_F(Checking, PairsSignaturesByWhatTheySignAndAccountsForEveryFile) {
  browser.go(start_viewer());
  drop({file("x/order.txt.p7s", detached_signature(ann, "ten")), file("unrelated.txt", "?")});
  EXPECT_EQ(verdicts(2), "order.txt.p7s unreadable, unrelated.txt unreadable");
  EXPECT_THAT(browser.text(), HasSubstr("add the file that it signs"));

  choose("check-files", {file("y/order.txt", "nine"), file("x/order.txt", "ten"),
                         file("y/order.txt.p7s", detached_signature(ann, "nine"))});
  EXPECT_EQ(verdicts(3), "order.txt valid, order.txt valid, unrelated.txt unreadable");
  EXPECT_THAT(browser.text(), HasSubstr("the signature in order.txt.p7s and the file order.txt"));

  press("check-clear");
  await_gone(".check");
  file("y/order.txt", "ninety");
  file("x/.hidden", "");
  create_directory(folder.path() / "empty");
  drop({folder.path() / "x", folder.path() / "y", folder.path() / "empty"});
  EXPECT_EQ(verdicts(3), "x/order.txt valid, y/order.txt invalid, empty unreadable");
}

TEST_F(Checking, FindsTheFileBesideASignatureThatAFileManagerGave) {
  file("order.txt", "ten");
  browser.go(start_viewer("--check " +
                          shell_word(file("order.txt.p7s", detached_signature(ann, "ten"))) + ' ' +
                          shell_word(folder.path() / "absent.pdf")));
  EXPECT_EQ(verdicts(2), "order.txt valid, absent.pdf unreadable");
}

TEST_F(Checking, NamesAFileThatWasMovedBeforeItCouldBeRead) {
  browser.go(start_viewer());
  press("to-check");
  browser.evaluate(
      "document.head.append(Object.assign(document.createElement('input'), {id: 'held', type: "
      "'file'}))");
  choose("held", {file("moved.pdf", signed_by_ann().file())});
  browser.await("held.files[0].size > 0");
  remove(folder.path() / "moved.pdf");
  browser.evaluate(
      "(() => { const input = document.getElementById('check-files'); input.files = held.files; "
      "input.dispatchEvent(new Event('change')); })()");
  EXPECT_EQ(verdicts(1), "moved.pdf unreadable");
  EXPECT_THAT(browser.text(), HasSubstr("if it was moved or changed, choose it again"));
}

TEST_F(Checking, ShowsTheFirstDifferenceInTheCopyThatWasJudged) {
  const std::string cover = contract.add("<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]>>");
  const std::string index = contract.add("<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]>>");
  contract
      .set(Contract::pages,
           "<</Type/Pages/Count 3/MediaBox[0 0 595 842]/Kids[" + cover + ' ' + index + " 3 0 R]>>")
      .add_entries(Contract::price, "/TU(Amount due)");
  Contract edited = signed_by_ann();
  const std::string as_signed = edited.file();
  edited.replace(Contract::price, "/V(100)", "/V(900)")
      .set(Contract::price_look, drawing_of("BT /F 24 Tf 10 15 Td (900) Tj ET"))
      .save();
  browser.go(start_viewer("--check " + shell_word(file("deal.pdf", edited.file()))));
  browser.await_text("the field Amount due changed from 100 to 900");
  await_shown(".pair:last-child figure:last-child img[src]");
  EXPECT_EQ(text_in(".pair:last-child"), "Page 3 as it was signed\nPage 3 now");
  browser.evaluate("sheets.scrollIntoView()");
  EXPECT_TRUE(is_in_view(".pair:last-child .mark"));
  EXPECT_EQ(browser.evaluate("document.querySelectorAll('.pair:has(.mark)').length"), 1);

  press("version-close");
  await_gone("#version");
  file("deal.pdf", "replaced");
  press(".version");
  EXPECT_EQ(saved_by("version-save", "deal-v1.pdf"), as_signed);
}

TEST_F(Checking, AsksForAPassword) {
  contract.protection.emplace("s\xE9same");
  browser.go(start_viewer());
  drop({file("bank.pdf", with_other_price())});
  type_in(".password input", "wrong");
  browser.key("Enter");
  browser.await_text("That password does not open the PDF");
  type_in(".password input", "sésame");
  browser.key("Enter");
  await_shown(".verdict.invalid");
  await_shown(".pair img[src]");
}

TEST_F(Checking, AnyFileDroppedAnywhereGoesWhereItBelongs) {
  insert();
  const std::map<std::string, std::string> files{
      {"card", file("saved.eid", by_command("--eid -"))},
      {"check", file("order.p7m", enveloped(ann, "ten"))},
      {"sign", invoice()}};
  browser.go(start_viewer());
  for (const std::string screen : {"card", "sign", "check", "pin", "settings"}) {
    for (const auto& [home, name] : files) {
      press("to-" + screen);
      const Json before = browser.evaluate("document.body.dataset.version");
      drop({name});
      // On Check a document, the question is whether it is signed.
      await_shown("[data-screen=" + (screen == "check" && home == "sign" ? screen : home) + ']');
      browser.await("document.body.dataset.version >= 3 + Number(" + before.dump() +
                    ") && !document.querySelector('.arriving')");
    }
  }
  press("to-sign");
  browser.await_text("Waiting: 3");
  press("to-check");
  EXPECT_THAT(verdicts(6), HasSubstr("invoice.pdf undecided"));
}

}  // namespace
}  // namespace belpic::test

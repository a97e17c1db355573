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

  void drag_stamp_to(double x, double y) {
    const Json at = browser.evaluate(
        "[stamp, stamp.parentNode].map((one) => one.getBoundingClientRect().toJSON())");
    const auto mouse = [&](const char* type, const Json& box, double across, double down) {
      browser.call("Input.dispatchMouseEvent",
                   {{"type", type},
                    {"button", "left"},
                    {"clickCount", 1},
                    {"x", box["x"].get<double>() + across * box["width"].get<double>()},
                    {"y", box["y"].get<double>() + down * box["height"].get<double>()}});
    };
    mouse("mousePressed", at[0], 0.5, 0.5);
    mouse("mouseMoved", at[1], x, y);
    mouse("mouseReleased", at[1], x, y);
  }

  CardPtr card = new_card({.applet = GetParam().first});
};

TEST_P(AtTheDesk, SignsAnInvoiceChecksItAndCatchesAnEditedCopy) {
  browser.go(start_viewer());
  press("to-sign");
  const Json dragged{{"items", Json::array()}, {"files", {invoice()}}, {"dragOperationsMask", 1}};
  for (const char* const step : {"dragEnter", "dragOver", "drop"}) {
    browser.call("Input.dispatchDragEvent",
                 {{"type", step}, {"x", 300}, {"y", 200}, {"data", dragged}});
  }
  await_plan();
  browser.await("document.querySelector('#sign-pages img').naturalHeight > 1000");
  drag_stamp_to(0.3, 0.5);
  select("stamp", "ArrowDown", 10);
  reach("#sign-reason");
  browser.call("Input.insertText", {{"text", "Lu & <approuvé>"}});
  await_plan();
  will_type({right_pin});
  press("sign-go");
  const std::string result = saved_by("sign-save", "invoice-signed.pdf");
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
  await_shown(".verdict.skipped");
  browser.await_text("ask the sender for the signed file");
  choose("check-files", {browser.downloads() / "invoice-signed.pdf", folder.path() / "edited.pdf"});
  browser.await_text("Do not rely on this document");
  EXPECT_THAT(browser.text(),
              ::testing::ContainsRegex(
                  "invoice-signed.pdf\\s+This document is signed, and can be relied on"));
  EXPECT_THAT(browser.text(), HasSubstr("Lu & <approuvé>"));
  reach("button.version");
  browser.key("Enter");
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

TEST_F(Page, SignsBesideTheOriginalButLeavesNothingIfTheCardIsPulled) {
  const CardPtr card = new_card();
  desk.insert(0, card);
  desk.plug_in(0);
  const auto file = invoice();
  permissions(file, std::filesystem::perms(0640));
  browser.go(start_viewer("--sign " + shell_word(file) + ' ' + shell_word(file)));
  await_plan();
  const std::string shown = contents_of(file);
  write_file(file, "changed after it was shown");
  answer("1234\n");
  reader.inject_at_pin(simulator::Fault::pulled_after);
  press("sign-go");
  browser.await_text("The document was not signed");
  browser.await_text("Insert your identity card to sign");
  EXPECT_FALSE(exists(folder.path() / "invoice-signed.pdf"));

  desk.insert(0, card);
  select("sign-where", "ArrowDown");
  await_plan();
  press("sign-go");
  browser.await_text("Signed, and saved as");
  const std::string result = contents_of(folder.path() / "invoice-signed.pdf");
  EXPECT_TRUE(result.starts_with(shown));
  EXPECT_THAT(result, HasSubstr("/Rect [0 0 0 0]"));
  EXPECT_EQ(status(folder.path() / "invoice-signed.pdf").permissions(), status(file).permissions());
  EXPECT_THAT(contents_of(answers.string() + ".log"), HasSubstr("about to sign invoice.pdf"));
  press("sign-next");
  browser.await_text("The PDF is damaged");
}

TEST_F(Page, OffersAFormsFieldsAndRefusesBeforeThePin) {
  const CardPtr card = new_card();
  desk.insert(0, card);
  desk.plug_in(0);
  write_file(folder.path() / "loose.pdf",
             "%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[4 0 R]>>>> endobj\n"
             "2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n"
             "3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Annots[4 0 R]>> endobj\n"
             "4 0 obj <</Subtype/Widget/FT/Sig/T(<b>Seller)/Rect[60 600 280 660]/SV<</Ff "
             "8/Reasons[(Agreed)]>>>> endobj\n"
             "trailer <</Root 1 0 R/Size 5>>");
  run("cd " + shell_word(folder.path()) +
      " && qpdf --no-warn loose.pdf form.pdf && :; echo text >letter.txt");
  browser.go(start_viewer());
  press("to-sign");
  choose("sign-files", {folder.path() / "form.pdf", folder.path() / "letter.txt"});
  await_plan();
  select("sign-where", "ArrowDown");
  browser.await_text("The field takes only the reason 'Agreed'");
  EXPECT_THAT(browser.text(), HasSubstr("<b>Seller"));
  press("sign-go");
  reach("#sign-reason");
  browser.call("Input.insertText", {{"text", "Agreed"}});
  await_plan();
  EXPECT_EQ(card->pins_received(), 0);
  answer("1234\n");
  press("sign-go");
  EXPECT_THAT(saved_by("sign-save", "form-signed.pdf"), HasSubstr("/Reason (Agreed)"));

  press("sign-next");
  await_plan();
  press("sign-go");
  saved_by("sign-save", "letter.txt.p7s");
  press("to-check");
  choose("check-files", {browser.downloads() / "letter.txt.p7s", folder.path() / "letter.txt"});
  browser.await_text("can be relied on");
  copy_file(browser.downloads() / "form-signed.pdf", folder.path() / "letter.txt.p7s");
  choose("check-files", {folder.path() / "letter.txt.p7s", folder.path() / "letter.txt"});
  browser.await_text("not a signature of another file");
}

}  // namespace
}  // namespace belpic::test

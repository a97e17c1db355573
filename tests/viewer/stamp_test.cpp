#include "page.hpp"

namespace belpic::test {
namespace {

class StampPage : public Page {
 protected:
  StampPage() { insert(); }

  void open(const std::string& document) {
    browser.go(start_viewer());
    press("to-sign");
    drop({document});
  }

  std::filesystem::path remembered = folder.path() / ".config/belpic/handwriting.png";
};

TEST_F(StampPage, ThePictureIsRememberedAndTheCapacityIsNot) {
  open(invoice());
  choose("handwriting-file", {invoice()});
  browser.await_text("neither PNG nor JPEG");
  const std::string photo = folder.path() / "photo.jpg";
  run("convert -size 900x600 xc:gray80 -set comment 'at home' -fill none -stroke navy -strokewidth "
      "5 "
      "-draw 'bezier 100,400 300,0 200,600 800,250' " +
      shell_word(photo));
  choose("handwriting-file", {photo});
  type_in("#sign-role", "Treasurer");
  browser.await("stamp.innerText.includes('Treasurer') && stamp.firstChild.naturalWidth > 600");
  await_plan();
  browser.photograph("stamp-picture");
  type_in("#sign-role", "Treasurer of the union");
  browser.await("stamp.innerText.includes('union')");
  EXPECT_GT(browser.evaluate("{ const text = new Range(); text.selectNodeContents(stamp.lastChild);"
                             "stamp.getBoundingClientRect().right - "
                             "text.getBoundingClientRect().right }"),
            2);
  await_plan();
  EXPECT_THAT(sign_and_save("invoice-signed.pdf"), HasSubstr("/ImageMask true"));
  EXPECT_THAT(run("pdftotext " + shell_word(folder.path() / "invoice-signed.pdf") + " -").output,
              HasSubstr("Treasurer"));
  EXPECT_THAT(contents_of(remembered), Not(HasSubstr("at home")));

  open(folder.path() / "invoice-signed.pdf");
  await_shown("#stamp img");
  EXPECT_THAT(text_in("#stamp"), Not(HasSubstr("Treasurer")));
  press("remove-handwriting");
  await_gone("#stamp img");
  EXPECT_FALSE(exists(remembered));
  await_plan();
  sign_and_save("invoice-signed-2.pdf");
}

TEST_F(StampPage, ThePictureThatAnEarlierReleaseStoredIsUsed) {
  create_directories(remembered.parent_path());
  copy_file(std::filesystem::path(BELPIC_SOURCE_DIR "/tests/data/handwriting.png"), remembered);
  open(invoice());
  await_plan();
  EXPECT_THAT(sign_and_save("invoice-signed.pdf"), HasSubstr("/ImageMask true"));
}

TEST_F(StampPage, APdfWithAPasswordIsShownAndSignedAndKeepsIt) {
  const std::string locked = folder.path() / "bank.pdf";
  run("qpdf --encrypt secret owner 256 -- " + shell_word(invoice()) + ' ' + shell_word(locked));
  open(locked);
  for (const auto& [password, outcome] :
       {std::pair("wrong", "#sign-notes .failed"), std::pair("secret", "#sign-pages img[src]")}) {
    type_in(".password input", password);
    browser.key("Enter");
    await_shown(outcome);
  }
  await_plan();
  EXPECT_TRUE(sign_and_save("bank-signed.pdf").starts_with(contents_of(locked)));
  await_shown("#sign-pages img[src]");
  EXPECT_THAT(
      run("pdfsig -no-ocsp -upw secret " + shell_word(folder.path() / "bank-signed.pdf")).output,
      HasSubstr("Signature is Valid"));
}

}  // namespace
}  // namespace belpic::test

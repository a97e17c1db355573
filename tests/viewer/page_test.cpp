#include <future>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "browser.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/responder.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"

namespace belpic::test {
namespace {

class Page : public ::testing::Test {
 protected:
  Page() {
    write_file(root, simulator::to_pem(issuer_for(Applet::v1_8).root_certificate()));
    desk.start_service();
  }

  /// Returns the address that it prints.
  std::string start_viewer(const std::string& options = "", const std::string& language = "en") {
    viewer.emplace("exec env LANGUAGE=" + language + ' ' + shell_word(BELPIC_BUILD_DIR "/belpic") +
                   " view --no-browser --trust " + shell_word(root) + ' ' + options);
    return viewer->read_line();
  }

  void press(const std::string& button) {
    browser.evaluate("document.getElementById('" + button + "').focus()");
    browser.call(
        "Input.dispatchKeyEvent",
        {{"type", "keyDown"}, {"key", "Enter"}, {"text", "\r"}, {"windowsVirtualKeyCode", 13}});
  }

  std::string saved_by(const std::string& button, const std::string& name) {
    press(button);
    while (!exists(browser.downloads() / name) || is_empty(browser.downloads() / name)) {
      std::this_thread::yield();
    }
    return contents_of(browser.downloads() / name);
  }

  [[nodiscard]] std::string by_command(const std::string& options) const {
    return run(shell_word(BELPIC_BUILD_DIR "/belpic") + " read --trust " + shell_word(root) + ' ' +
               options + " 2>/dev/null")
        .output;
  }

  TemporaryFolder folder;
  std::filesystem::path root = folder.path() / "root.pem";
  PrivateDesk desk;
  simulator::SimulatedReader& reader = desk.add_reader({}, simulator::Attachment::usb);
  std::optional<Process> viewer;
  Browser browser;
};

TEST_F(Page, FollowsTheReaderAndKeepsNothingOfACardThatLeft) {
  browser.go(start_viewer());
  browser.await_text("Connect a card reader");
  EXPECT_EQ(browser.evaluate("location.hash"), "");
  EXPECT_THAT(browser.call("Page.getNavigationHistory")["entries"].back()["url"].get<std::string>(),
              Not(HasSubstr("#")));
  browser.photograph("no-reader");
  desk.plug_in(0);
  browser.await_text("Insert your identity card");
  browser.photograph("no-card");

  // The card is held up in the middle of its photo.
  std::promise<void> go_on;
  reader.observe([may_go_on = go_on.get_future().share(), in_photo = false](ByteView command,
                                                                            ByteView) mutable {
    in_photo = in_photo || to_hex(command).ends_with("DF014035");
    if (in_photo && command[1] == 0xB0 && command[2] > 2) {
      may_go_on.wait();
    }
  });
  desk.insert(0, new_card());
  browser.await_text("Reading the photo");
  EXPECT_THAT(browser.text(),
              ::testing::AllOf(HasSubstr("Zoë Simulata Specimen"), Not(HasSubstr("Verified"))));
  browser.photograph("reading");
  go_on.set_value();
  browser.await_text("Verified: the data is genuine, and so is the chip");
  for (const char* const part :
       {"Voorbeeldstraat", "The chip is the original", "Simulated Citizen CA", "Tries left\t3"}) {
    EXPECT_THAT(browser.text(), HasSubstr(part));
  }
  browser.await("document.getElementById('photo').naturalWidth == 150");
  EXPECT_THAT(
      browser.evaluate("document.querySelector('[role=status]').textContent").get<std::string>(),
      HasSubstr("Specimen. Verified"));
  browser.photograph("card");

  desk.insert(0, new_card({.identity = {{7, "Andere"}}}));
  browser.await_text("Zoë Simulata Andere. Verified");
  browser.call("Page.reload");
  browser.await_text("Zoë Simulata Andere. Verified");
  desk.remove(0);
  browser.await_text("Insert your identity card");
  EXPECT_THAT(browser.evaluate("document.documentElement.outerHTML").get<std::string>(),
              Not(::testing::ContainsRegex("Andere|base64")));

  desk.insert(0, make_card(simulator::foreign_card()));
  browser.await_text("Insert a Belgian identity card instead");
  browser.photograph("problem");
  viewer.reset();
  browser.await_text("The viewer has stopped");
}

TEST_F(Page, StaysStillWhileACardKeepsFailing) {
  auto contents = issue({});
  contents.files.at("DF014035") = Bytes(40000, 1);
  desk.insert(0, make_card(contents));
  desk.plug_in(0);
  browser.go(start_viewer());
  browser.await_text("The card cannot be read");
  browser.evaluate(
      "window.changes = 0; new MutationObserver(() => ++changes).observe(document.body, "
      "{attributes: true})");
  std::promise<void> tried_twice;
  reader.observe([&tried_twice, tries = 0](ByteView command, ByteView) mutable {
    if (to_hex(command).ends_with("DF014031") && ++tries == 2) {
      tried_twice.set_value();
    }
  });
  tried_twice.get_future().wait();
  EXPECT_EQ(browser.evaluate("changes"), 0);
  desk.insert(0, new_card());
  browser.await_text("Verified");
}

TEST_F(Page, SaysWhyAFileFromTheDesktopCannotBeOpened) {
  const std::filesystem::path file = folder.path() / "cut.eid";
  write_file(file, "<eid><identity>");
  browser.go(start_viewer("--until-closed " + shell_word(file) + " 2>/dev/null"));
  browser.await_text("The file cannot be read");
  EXPECT_THAT(browser.text(), HasSubstr("cut.eid: not a file of the eID Viewer"));
  browser.photograph("bad-file");
}

TEST_F(Page, NamesAForgeryAndKeepsMarkupTextInANarrowWindow) {
  const std::string markup = "<img src=x onerror=document.title='taken'>" + std::string(60, 'W');
  auto contents = issue({.holder = HolderKind::resident, .identity = {{7, markup}}});
  contents.files.at("DF014031").at(20) ^= 1U;
  desk.insert(0, make_card(contents));
  desk.plug_in(0);
  browser.go(start_viewer("", "fr"));
  browser.await_text("NON VÉRIFIÉ");
  EXPECT_THAT(browser.text(), HasSubstr(markup));
  EXPECT_EQ(browser.evaluate("document.querySelectorAll('#card img').length"), 1);
  EXPECT_EQ(browser.evaluate("document.documentElement.lang + document.title"),
            "frCarte d'identité");
  browser.call("Emulation.setDeviceMetricsOverride",
               {{"width", 340}, {"height", 600}, {"deviceScaleFactor", 1}, {"mobile", false}});
  EXPECT_EQ(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true);
  browser.photograph("forged-narrow-dark", 380, true);
}

TEST_F(Page, ItsButtonsWorkFromTheKeyboardAndLeaveTheCardAlone) {
  simulator::Responder responder(issuer_for(Applet::v1_8).authority_for(HolderKind::adult));
  responder.standing = simulator::Standing::revoked;
  const simulator::LoopbackServer issuer([&](std::string_view, ByteView body) {
    return simulator::http_ok("application/ocsp-response", text_of(responder.answer(body)));
  });
  desk.insert(0, new_card({.responder = issuer.address()}));
  desk.plug_in(0);
  browser.go(start_viewer());
  browser.await_text("Verified");
  const std::string eid = by_command("--eid -");
  EXPECT_EQ(saved_by("save-eid", "88.03.17-000.01.eid"), eid);
  EXPECT_EQ(saved_by("save-json", "88.03.17-000.01.json"), by_command("--json"));
  EXPECT_EQ(saved_by("save-photo", "88.03.17-000.01.jpg"), by_command("--photo -"));
  EXPECT_EQ(browser.evaluate(
                "(() => { const dataTransfer = new DataTransfer(); document.getElementById('photo')"
                ".dispatchEvent(new DragEvent('dragstart', {dataTransfer, bubbles: true})); return "
                "dataTransfer.getData('text'); })()"),
            eid);
  browser.evaluate("window.print = () => { window.printed = true; }");
  press("print");
  browser.await("window.printed");

  reader.take_traffic();
  press("online");
  browser.await_text("NOT VERIFIED: the card is revoked");
  EXPECT_EQ(reader.take_traffic().commands, 0);
  browser.photograph("revoked");
  browser.go(start_viewer("--online"));
  browser.await_text("NOT VERIFIED: the card is revoked");
}

TEST_F(Page, TheManualsExampleWorksFromAnAllowedOriginOnly) {
  const std::string manual = contents_of(BELPIC_SOURCE_DIR "/docs/viewer.md");
  const std::size_t start = manual.find("```html\n") + 8;
  std::string example = manual.substr(start, manual.find("```", start) - start);
  const auto site = [&example](std::string_view, ByteView) {
    return simulator::http_ok("text/html; charset=utf-8", example);
  };
  const simulator::LoopbackServer allowed(site);
  const simulator::LoopbackServer refused(site);
  const std::string address = start_viewer("--allow " + allowed.address());
  const std::string server = address.substr(0, address.find("/#"));
  example = replace_all(example, "http://127.0.0.1:8118", server);
  desk.plug_in(0);

  browser.go(allowed.address());
  browser.await_text("Insert");
  desk.insert(0, new_card());
  browser.await_text("Zoë Simulata Specimen");
  desk.remove(0);
  browser.await_text("Insert");

  desk.insert(0, new_card());
  browser.go(refused.address());
  browser.await("location.origin == '" + refused.address() + "'");
  EXPECT_EQ(browser.evaluate("fetch('" + server + "/v1/card').then(() => 'read', () => 'refused')"),
            "refused");
  browser.go(server + '/');
  browser.await_text("use the whole address");
  EXPECT_THAT(browser.text(), Not(HasSubstr("Specimen")));
}

}  // namespace
}  // namespace belpic::test

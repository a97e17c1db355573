#include "page.hpp"

#include <future>

namespace belpic::test {
namespace {

TEST_F(Page, FollowsTheReaderAndKeepsNothingOfACardThatLeft) {
  browser.go(start_viewer());
  browser.await_text("Connect a card reader");
  EXPECT_THAT(browser.text(), HasSubstr("If it is plugged in already"));
  EXPECT_EQ(browser.evaluate("location.hash"), "");
  EXPECT_THAT(browser.call("Page.getNavigationHistory")["entries"].back()["url"].get<std::string>(),
              Not(HasSubstr("#")));
  desk.plug_in(0);
  browser.await_text("Insert your identity card");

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
  press("to-pin");
  EXPECT_EQ(text_in("#pin-tries"), "Reading the card...");
  press("to-card");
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
  viewer.reset();
  browser.await_text("The viewer has stopped");
}

TEST_F(Page, StaysStillWhileACardKeepsFailingAndThenLeavesItAlone) {
  auto contents = issue({});
  contents.files.at("DF014035") = Bytes(40000, 1);
  const auto readings = std::make_shared<std::atomic<int>>();
  reader.observe([readings](ByteView command, ByteView) {
    *readings += to_hex(command).ends_with("DF014031") ? 1 : 0;
  });
  desk.insert(0, make_card(contents));
  desk.plug_in(0);
  browser.go(start_viewer());
  browser.await_text("The card cannot be read");
  browser.evaluate(
      "window.changes = 0; new MutationObserver(() => "
      "++changes).observe(document.querySelector('main'), "
      "{attributes: true, childList: true, characterData: true, subtree: true})");
  await("three readings", [&] { return *readings >= 3; });
  std::this_thread::sleep_for(std::chrono::seconds(3));  // Only time shows that nothing comes.
  EXPECT_EQ(*readings, 3);
  EXPECT_EQ(browser.evaluate("changes"), 0);
  press("retry");
  await("another reading", [&] { return *readings > 3; });
  desk.insert(0, new_card());
  browser.await_text("Verified");
}

TEST_F(Page, ShowsACardThatIsInsertedWhileAFileIsOpen) {
  insert(new_card({.identity = {{7, "Saved"}}}));
  const std::string saved = file("saved.eid", by_command("--eid -"));
  desk.insert(0, new_card({.identity = {{7, "Present"}}}));
  browser.go(start_viewer(shell_word(saved)));
  browser.await_text("Show the card in the reader");
  browser.await_text("Saved. Unverified");
  press("to-pin");
  browser.await_text("Tries left: 3");

  drop({saved});
  browser.await_text("This is the file saved.eid");
  desk.insert(0, new_card({.identity = {{7, "Later"}}}));
  browser.await_text("Later. Verified");
  EXPECT_THAT(browser.text(), Not(HasSubstr("saved.eid")));
}

TEST_F(Page, OpensAFileShowsEachCertificateAndNamesOneThatIsDamaged) {
  auto contents = issue({});
  contents.files.at("DF005039").at(5) ^= 0xFFU;
  desk.insert(0, make_card(contents));
  desk.plug_in(0);
  browser.go(start_viewer());
  browser.await_text("could not be read");
  reach("summary");
  browser.key("Enter");
  browser.await_text("SHA-256 fingerprint");
  browser.evaluate("document.querySelector('details button').id = 'certificate'");
  EXPECT_EQ(saved_by("certificate", "For logging in.pem"),
            run(shell_word(BELPIC_BUILD_DIR "/belpic") + " certs authentication").output);
  EXPECT_THAT(saved_by("save-eid", "88.03.17-000.01.eid"),
              ::testing::ContainsRegex(R"(version="4.4" graphpersoversion="..")"));

  desk.remove(0);
  choose("card-files", {browser.downloads() / "88.03.17-000.01.eid"});
  browser.await_text("A saved copy");
  EXPECT_THAT(browser.text(), Not(HasSubstr("Read on")));
  press("close-eid");
  browser.await_text("Insert your identity card");
}

TEST_F(Page, RemembersTheChosenReaderLanguageAndOnlineCheck) {
  desk.insert(0, new_card({.identity = {{7, "Clerk"}}}));
  desk.plug_in(0);
  browser.go(start_viewer());
  browser.await_text("Clerk. Verified");
  desk.insert(1, new_card({.identity = {{7, "Visitor"}}}));
  desk.plug_in(1);
  browser.await_text("There is also one in");
  select("reader-now", "ArrowDown", 2);
  browser.await_text("Visitor. Verified");
  press("to-settings");
  select("always-online", " ");
  select("language", "ArrowUp");
  browser.await_text("Meine Karte");

  browser.go(start_viewer());
  browser.await_text("Visitor. Nicht");
  desk.remove(1);
  browser.await_text("Die Karte steckt in einem anderen Lesegerät");
}

TEST_F(Page, SaysThatItsChoicesAreDamagedUntilOneIsMade) {
  const std::string choices = file(".config/belpic/viewer.json", R"({"version": 1, "online": tr)");
  browser.go(start_viewer());
  press("to-settings");
  browser.await_text("viewer.json is damaged");
  select("always-online", " ");
  await_gone("#choices-outcome");
  EXPECT_EQ(Json::parse(contents_of(choices))["online"], true);
}

TEST_F(Page, ReadsTheChoicesOfTheFirstRelease) {
  create_directories(folder.path() / ".config/belpic");
  copy_file(std::filesystem::path(BELPIC_SOURCE_DIR "/tests/data/viewer-1.json"),
            folder.path() / ".config/belpic/viewer.json");
  browser.go(start_viewer());
  browser.await_text("Mijn kaart");
  press("to-settings");
  await_shown("#always-online:checked");
}

TEST_F(Page, AsksForTheCardBesideASecurityKey) {
  desk.insert(1, make_card(simulator::foreign_card()));
  desk.plug_in(0);
  desk.plug_in(1);
  browser.go(start_viewer());
  browser.await_text("Insert your identity card");
}

TEST_F(Page, SaysWhyAFileFromTheDesktopCannotBeOpened) {
  browser.go(start_viewer("--until-closed " + shell_word(file("cut.eid", "<eid><identity>")) +
                          " 2>/dev/null"));
  browser.await_text("The file cannot be read");
  EXPECT_THAT(browser.text(), HasSubstr("cut.eid: not a file of the eID Viewer"));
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
  browser.resize(340, 600);
  EXPECT_EQ(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true);
}

TEST_F(Page, ItsButtonsWorkFromTheKeyboardAndLeaveTheCardAlone) {
  responder.standing = simulator::Standing::revoked;
  insert(card_with_issuer());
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
  browser.go(start_viewer("--online"));
  browser.await_text("NOT VERIFIED: the card is revoked");
}

TEST_F(Page, TheManualsExampleWorksFromAnAllowedOriginOnly) {
  const std::string manual = contents_of(BELPIC_SOURCE_DIR "/docs/web.md");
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

TEST_F(Page, NamesTheSiteThatAsksForALoginAndStartsNoOtherPinJob) {
  const simulator::LoopbackServer site(
      [](std::string_view, ByteView) { return simulator::http_ok("text/html", "<p>Desk"); });
  const CardPtr card = insert();
  const std::string address = start_viewer("--allow " + site.address());
  browser.go(address);
  press("to-pin");
  const Browser::Tab own_page = browser.tab();
  const Browser::Tab desk_page = browser.open_tab();
  browser.go(site.address());
  browser.await_text("Desk");
  open_dialog_by([&] {
    browser.evaluate(
        "void fetch('" + address.substr(0, address.find("/#")) +
        "/v1/login', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: "
        "JSON.stringify({challengeNonce: 'n'.repeat(44)})}).then((one) => one.text())"
        ".then((text) => document.write(text))");
  });
  browser.use(own_page);
  EXPECT_THAT(text_in("#login"), HasSubstr(site.address()));
  await_shown("#pin-test[aria-disabled=true]");
  browser.photograph("login");
  answer_now("1234");
  await_gone("#login");
  browser.use(desk_page);
  browser.await_text("web-eid:1.0");
  EXPECT_FALSE(card->is_unlocked());
}

}  // namespace
}  // namespace belpic::test

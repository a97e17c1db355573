#include <csignal>
#include <future>

#include "page.hpp"
#include "simulator/timestamper.hpp"

namespace belpic::test {
namespace {

class LastingPage : public Page {
 protected:
  LastingPage() { clock.age = std::chrono::seconds(5); }  // Or each answer waits for a second.
  ~LastingPage() override { release.set_value(); }

  void name_own_service() {
    reach(".service");
    browser.key("End");
    type_in(".own-service", service.address());
  }

  void open_invoice() {
    browser.go(start_viewer());
    press("to-sign");
    drop({invoice()});
    await_plan();
  }

  void switch_on() {
    reach("#lasting");
    browser.key(" ");
    browser.await_text("choose a timestamp service");
    name_own_service();
    await_gone("#sign-notes .box");
    await_plan();
  }

  [[nodiscard]] std::string level_of(const std::string& name) const {
    return Json::parse(run(shell_word(BELPIC_BUILD_DIR "/belpic") + " verify --json --trust " +
                           shell_word(root) + ' ' + shell_word(folder.path() / name))
                           .output)["signatures"][0]["level"];
  }

  simulator::Timestamper clock{issuer_for(Applet::v1_8).root(), {.years_left = 12}};
  std::atomic<int> requests = 0;
  std::atomic<int> fails_from = INT_MAX;
  std::atomic<int> hangs_from = INT_MAX;
  std::promise<void> release;
  std::shared_future<void> released = release.get_future();
  simulator::LoopbackServer service{[this](std::string_view, ByteView body) {
    if (++requests >= hangs_from) {
      released.wait();
    }
    return requests >= fails_from
               ? "HTTP/1.0 503 Service Unavailable\r\n\r\n"
               : simulator::http_ok("application/timestamp-reply", text_of(clock.answer(body)));
  }};
};

TEST_F(LastingPage, OneSwitchMakesASignatureLastAndIsRemembered) {
  const CardPtr card = insert(card_with_issuer());
  open_invoice();
  switch_on();
  EXPECT_EQ(requests, 0);
  browser.photograph("lasting-plan");
  sign_and_save("invoice-signed.pdf");
  browser.await_text("It can be confirmed until");
  EXPECT_EQ(level_of("invoice-signed.pdf"), "B-LTA");

  open_invoice();
  fails_from = requests + 1;
  press("sign-go");
  browser.await_text("the PIN was not asked for");
  EXPECT_EQ(card->pins_received(), 1);

  fails_from = requests + 2;
  sign_and_save("invoice-signed-2.pdf");
  EXPECT_THAT(text_in(".result.failed"), HasSubstr("does not last yet"));
  EXPECT_EQ(level_of("invoice-signed-2.pdf"), "B-B");
}

TEST_F(LastingPage, AFieldThatDemandsATimestampPointsToTheSwitch) {
  insert(card_with_issuer());
  browser.go(start_viewer());
  press("to-sign");
  drop({file("form.pdf", Contract(contract)
                             .add_entries(Contract::buyer, "/Ff 1")
                             .add_entries(Contract::seller, "/SV<</TimeStamp<</Ff 1>>>>")
                             .save()
                             .file())});
  browser.await_text("demands a timestamp; switch on");
  switch_on();
  sign_and_save("form-signed.pdf");
  EXPECT_EQ(level_of("form-signed.pdf"), "B-LTA");
}

TEST_F(LastingPage, ALogoutWhileTheServiceIsSilentKeepsTheSignature) {
  insert(card_with_issuer());
  open_invoice();
  switch_on();
  hangs_from = 2;
  answer("1234\n");
  press("sign-go");
  browser.await_text("Making it last");
  kill(viewer->pid(), SIGTERM);
  await("the result", [&] { return exists(folder.path() / "invoice-signed.pdf"); });
  EXPECT_EQ(level_of("invoice-signed.pdf"), "B-B");
}

TEST_F(LastingPage, PreserveAsksForAServiceAndGivesALastingCopy) {
  insert(card_with_issuer());
  open_invoice();
  sign_and_save("invoice-signed.pdf");
  press("to-check");
  drop({folder.path() / "invoice-signed.pdf"});
  browser.await_text("press Preserve");
  press(".preserve");
  name_own_service();
  browser.photograph("lasting-ask");
  press(".preserve");
  press(".save");
  browser.await_text("Saved as");
  browser.photograph("lasting-preserved");
  EXPECT_EQ(level_of("invoice-signed-preserved.pdf"), "B-LTA");
}

}  // namespace
}  // namespace belpic::test

#include "page.hpp"
#include "simulator/trusted_list.hpp"

namespace belpic::test {
namespace {

/// A Dutch signer, whom only the lists know.
class Trusting : public Page {
 protected:
  Trusting() {
    setenv("BELPIC_TEST_LISTS", (lists.address() + "/eu").c_str(), 1);
    setenv("BELPIC_TEST_ROOT", root.c_str(), 1);
  }
  ~Trusting() override { unsetenv("BELPIC_TEST_LISTS"); }

  [[nodiscard]] std::string list_at(std::string_view path) const {
    simulator::TrustedList list;
    list.territory = path == "/eu" ? "EU" : "NL";
    list.pointers.push_back({"NL", lists.address() + "/nl", {notary.certificate}});
    list.pointers.push_back({"DE", lists.address() + "/de", {notary.certificate}});
    list.services.emplace_back().certificate = abroad.certificate;
    return list.signed_by(notary.party.key, notary.certificate);
  }

  Holder abroad{"Dutch CA"};
  Holder daan{"Daan",
              abroad,
              simulator::Purpose::signature,
              {.extensions = {simulator::qualified_statements({"1", "4"})}}};
  std::string document = file("offer.p7m", enveloped(daan, "text"));
  std::atomic<int> requests = 0;
  simulator::LoopbackServer lists{[this](std::string_view head, ByteView) {
    ++requests;
    const std::string_view path = split(head, " ").at(1);
    return path == "/de" ? "HTTP/1.0 503 No\r\n\r\n"
                         : simulator::http_ok("text/xml", list_at(path));
  }};
};

TEST_F(Trusting, AnUnknownIssuerOffersTheListsAndIsThenCheckedAgain) {
  browser.go(start_viewer());
  drop({document});
  browser.await_text("The EU's lists may know the issuer: press");
  browser.photograph("unknown-issuer");
  EXPECT_EQ(requests, 0);
  press(".get-lists");
  await_shown(".verdict.valid");
  EXPECT_THAT(
      browser.text(),
      ::testing::AllOf(HasSubstr("Its certificate is for qualified signatures"),
                       HasSubstr("trusted list (Netherlands)"), Not(HasSubstr("Get the EU"))));
  EXPECT_THAT(text_in("#trust-news"),
              ::testing::ContainsRegex(
                  "Germany.* is out of order; try again later; its issuers stay unknown"));
  browser.photograph("listed-issuer");
}

TEST_F(Trusting, KeepsTheListsFreshOnlyWhenAskedTo) {
  browser.go(start_viewer());
  press("to-settings");
  browser.await_text("The EU's lists are not on this computer");
  EXPECT_EQ(requests, 0);
  select("fresh-lists", " ");
  browser.await_text("Lists: 1 of 2, fetched on 20");

  const auto restart = [this] {
    viewer.reset();
    await_shown("[data-stage=ended]");
    browser.go(start_viewer());
    press("to-settings");
    browser.await_text("Lists: 1 of 2, fetched on 20");
  };
  restart();
  EXPECT_EQ(requests, 3);
  run(R"(sed -i -E '1s/"fetched":[0-9]+/"fetched":0/g' )" +
      shell_word(folder.path() / ".local/share/belpic/trust/lists"));
  restart();
  EXPECT_EQ(requests, 6);
}

TEST_F(Trusting, ManagesTheUsersOwnIssuers) {
  browser.go(start_viewer());
  drop({document});
  await_shown(".verdict.undecided");
  press("to-settings");
  choose("issuer-file", {file("notes.pem", "nothing")});
  browser.await_text("notes.pem: it holds no certificate");
  choose("issuer-file", {file("dutch.pem", simulator::to_pem(abroad.certificate))});
  browser.await_text("Dutch CA for signatures and timestamps");
  browser.evaluate("lists.scrollIntoView()");
  browser.photograph("own-issuers");
  press("to-check");
  await_shown(".verdict.valid");
  press("to-settings");
  press(".distrust");
  press("to-check");
  await_shown(".verdict.undecided");
}

}  // namespace
}  // namespace belpic::test

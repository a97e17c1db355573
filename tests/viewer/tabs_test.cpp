#include <deque>
#include <random>

#include "page.hpp"

namespace belpic::test {
namespace {

using Tabs = Page;

TEST_F(Tabs, EightOfThemShowTheSameAndNoneHangs) {
  start_viewer();
  std::vector<Browser::Tab> tabs;
  for (int count = 0; count < 8; ++count) {
    tabs.push_back(browser.open_tab());
    browser.go(viewer_address);
    browser.await_text("Connect a card reader");
  }
  drop({file("deal.pdf", with_other_price())});
  await_shown(".pair img[src]");
  browser.use(tabs.front());  // It holds the stream.
  browser.close_tab();
  browser.use(tabs.back());
  press("check-clear");
  for (const Browser::Tab& tab : std::span(tabs).subspan(1)) {
    browser.use(tab);
    await_shown("[data-screen=check]:not(:has(.check))");
  }
}

TEST_F(Tabs, ALateAnswerDoesNotOverwriteANewerOne) {
  browser.go(start_viewer());
  await_shown("nav");
  const Browser::Tab slow = browser.tab();
  browser.evaluate(
      "window.fetch = ((real) => async (...given) => { const answer = await real(...given); "
      "window.fetch = real; "
      "await new Promise((go) => (window.release = go)); return answer; })(fetch)");
  reach("#to-check");
  browser.key("Enter");
  browser.await("!!window.release");
  browser.open_tab();
  browser.go(viewer_address);
  press("to-sign");
  browser.use(slow);
  browser.evaluate("release()");
  await_shown("[data-screen=sign]");
}

/// What a person at the desk knows, against which each tab and the server are held.
class RandomDay : public Page, public ::testing::WithParamInterface<unsigned> {
 protected:
  void move_card() {
    is_card_in = !is_card_in;
    is_same_visit = false;
    is_card_in ? desk.insert(0, card) : desk.remove(0);
  }

  void drop_one() {
    if (is_signed && queue.size() == 1) {
      queue.clear();
      is_signed = false;
    }
    queue.push_back("letter" + std::to_string(++dropped) + ".txt");
    drop({file(queue.back(), queue.back())});
  }

  void change_tabs() {
    if (tabs.size() == 3) {
      browser.close_tab();
      std::erase(tabs, tabs.at(used));
    } else {
      tabs.push_back(browser.open_tab());
      browser.go(viewer_address);
    }
  }

  void answer_dialog(bool is_pin) {
    answer_now(is_pin ? right_pin : "cancel");
    is_asking = false;
    if (is_pin && is_same_visit) {
      is_signed = true;
      unsaved.push_back(queue.front() + ".p7s");
      all_signed.push_back(unsaved.back());
    }
  }

  /// In every tab at once, as an impatient person would.
  void press_sign() {
    open_dialog_by([this] {
      for (const Browser::Tab& tab : tabs) {
        browser.use(tab);
        browser.evaluate("document.forms[0].requestSubmit(); document.forms[0].requestSubmit()");
      }
    });
    is_asking = is_same_visit = true;
  }

  void go_on() {
    if (is_asking) {
      answer_dialog(random() % 4 != 0);
    } else if (queue.empty()) {
      drop_one();
    } else if (is_signed) {
      press("sign-next");
      queue.pop_front();
      is_signed = false;
    } else {
      is_card_in ? press_sign() : move_card();
    }
  }

  void await_agreement() {
    const Json known{{"stage", is_card_in ? "card" : "no_card"},
                     {"open", queue.empty() ? "" : queue.front()},
                     {"waiting", queue.empty() ? 0 : queue.size() - 1},
                     {"isAsking", is_asking},
                     {"unsaved", unsaved.size()}};
    const std::string on_server =
        "import('./server.js').then(({ request }) => request('state')).then((answer) => "
        "answer.json()).then(({ card, sign, version }) => ({"
        "stage: card.stage, open: sign.open?.name ?? '', waiting: sign.waiting.length, isAsking: "
        "!!sign.open?.isSigning, "
        "unsaved: sign.results.filter((one) => !one.isSaved).length, isShown: "
        "document.body.dataset.version == version}))";
    const std::string on_screen =
        "(($) => ({stage: $('main')[0].dataset.stage, open: $('#sign-name')[0]?.innerText ?? '', "
        "waiting: $('#sign-waiting li').length, "
        "isAsking: $('#sign-instruction').length > 0, unsaved: $('.save').length}))((selector) => "
        "document.querySelectorAll(selector))";
    Json shown = known;
    shown["isShown"] = true;
    for (const Browser::Tab& tab : tabs) {
      browser.use(tab);
      await(known.dump(), [&] {
        return browser.evaluate(on_server) == shown && browser.evaluate(on_screen) == known;
      });
    }
  }

  std::mt19937 random{GetParam()};
  CardPtr card = insert();
  std::vector<Browser::Tab> tabs{browser.tab()};
  std::size_t used = 0;
  std::deque<std::string> queue;
  std::vector<std::string> unsaved;
  std::vector<std::string> all_signed;
  int dropped = 0;
  bool is_card_in = true;
  bool is_same_visit = false;
  bool is_asking = false;
  bool is_signed = false;
};

TEST_P(RandomDay, TheScreenAgreesWithTheServerAndNoResultIsLostOrMadeTwice) {
  create_directory(folder.path() / "Downloads");
  browser.go(start_viewer());
  press("to-sign");
  for (int step = 0; step < 40 || is_asking || all_signed.empty(); ++step) {
    await_agreement();
    browser.use(tabs.at(used = random() % tabs.size()));
    switch (random() % 10) {
      case 0: move_card(); break;
      case 1: drop_one(); break;
      case 2:
      case 3: browser.reload(); break;
      case 4: change_tabs(); break;
      default: go_on();
    }
  }
  for (; !unsaved.empty(); unsaved.pop_back()) {
    await_agreement();
    press(".save");
  }
  await_agreement();
  std::vector<std::string> saved;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path() / "Downloads")) {
    saved.push_back(entry.path().filename());
    EXPECT_EQ(run(shell_word(BELPIC_BUILD_DIR "/belpic") + " verify --trust " + shell_word(root) +
                  ' ' + shell_word(entry.path()) + " --content " +
                  shell_word(folder.path() / entry.path().stem()))
                  .exit_code,
              0);
  }
  EXPECT_THAT(saved, ::testing::UnorderedElementsAreArray(all_signed));
  EXPECT_EQ(card->pins_received(), std::ssize(all_signed));
}

INSTANTIATE_TEST_SUITE_P(Seed, RandomDay, ::testing::Values(1, 2, 3));

}  // namespace
}  // namespace belpic::test

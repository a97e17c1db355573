#pragma once

#include <thread>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "browser.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"

namespace belpic::test {

class Page : public ::testing::Test {
 protected:
  explicit Page(Applet applet = Applet::v1_8, bool has_pinpad = false)
      : reader(desk.add_reader({.has_keypad = has_pinpad}, simulator::Attachment::usb)) {
    write_file(root, simulator::to_pem(issuer_for(applet).root_certificate()));
    answer("");
    desk.add_reader({.name = "Visitors"}, simulator::Attachment::usb);
    desk.start_service();
  }

  /// Returns the address that it prints.
  std::string start_viewer(const std::string& options = "", const std::string& language = "en") {
    viewer.emplace("exec env HOME=" + shell_word(folder.path()) +
                   " DISPLAY=unused PINENTRY_SCRIPT=" + shell_word(answers) + " BELPIC_PINENTRY=" +
                   shell_word(BELPIC_SOURCE_DIR "/tests/helpers/scripted-pinentry") +
                   " LANGUAGE=" + language + ' ' + shell_word(BELPIC_BUILD_DIR "/belpic") +
                   " view --no-browser --trust " + shell_word(root) + ' ' + options);
    return viewer->read_line();
  }

  /// What the next dialog gets, a line each.
  void answer(const std::string& lines) const { write_file(answers, lines); }

  /// With the Tab key alone.
  void reach(const std::string& selector) {
    const std::string target = "document.querySelector(" + Json(selector).dump() + ')';
    browser.await(target + ".checkVisibility() && " + target + ".ariaBusy != 'true'");
    for (int presses = 0; browser.evaluate("document.activeElement == " + target) != true;
         ++presses) {
      if (presses == 80) {
        throw std::runtime_error("the keyboard does not reach " + selector);
      }
      browser.key("Tab");
    }
  }

  void press(const std::string& button) {
    reach('#' + button);
    browser.key("Enter");
  }

  void await_shown(const std::string& selector) {
    browser.await("document.querySelector(" + Json(selector).dump() + ").checkVisibility()");
  }

  /// As the file dialog would.
  void choose(const std::string& input, const std::vector<std::string>& files) {
    const Json found = browser.call("Runtime.evaluate",
                                    {{"expression", "document.getElementById('" + input + "')"}});
    browser.call("DOM.setFileInputFiles",
                 {{"objectId", found["result"]["objectId"]}, {"files", files}});
  }

  void select(const std::string& list, const std::string& key, int times = 1) {
    reach('#' + list);
    for (; times > 0; --times) {
      browser.key(key);
    }
  }

  void await_plan() { await_shown("#sign-go[aria-disabled=false]"); }

  [[nodiscard]] std::filesystem::path invoice() const {
    auto file = folder.path() / "invoice.pdf";
    run("gs -q -sDEVICE=pdfwrite -sPAPERSIZE=a4 -o " + shell_word(file) +
        " -c '/Helvetica 24 selectfont 72 760 moveto (Invoice 42) show /Helvetica 12 selectfont"
        " 72 700 moveto (Roof repair) show 420 40 moveto (Total EUR 2.420,00) show showpage'");
    return file;
  }

  /// The limit only turns a hang into a failure.
  void await(const std::string& what, const std::function<bool()>& holds) {
    for (int look = 0; !holds(); ++look) {
      if (look == 3000) {
        throw std::runtime_error("never came: " + what + '\n' + browser.text());
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }

  std::string saved_by(const std::string& button, const std::string& name) {
    press(button);
    await(name, [&] {
      return exists(browser.downloads() / name) && !is_empty(browser.downloads() / name);
    });
    return contents_of(browser.downloads() / name);
  }

  [[nodiscard]] std::string by_command(const std::string& options) const {
    return run(shell_word(BELPIC_BUILD_DIR "/belpic") + " read --trust " + shell_word(root) + ' ' +
               options + " 2>/dev/null")
        .output;
  }

  TemporaryFolder folder;
  std::filesystem::path root = folder.path() / "root.pem";
  std::filesystem::path answers = folder.path() / "answers";
  PrivateDesk desk;
  simulator::SimulatedReader& reader;
  std::optional<Process> viewer;
  Browser browser;
};

}  // namespace belpic::test

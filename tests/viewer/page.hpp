#pragma once

#include <fstream>
#include <thread>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "browser.hpp"
#include "paperwork/pdf.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/responder.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"

namespace belpic::test {

class Page : public ::testing::Test {
 protected:
  explicit Page(Applet applet = Applet::v1_8, bool has_pinpad = false)
      : reader(desk.add_reader({.has_keypad = has_pinpad}, simulator::Attachment::usb)) {
    write_file(root, simulator::to_pem(issuer_for(applet).root_certificate()) +
                         simulator::to_pem(notary.certificate));
    answer("");
    desk.add_reader({.name = "Visitors"}, simulator::Attachment::usb);
    desk.start_service();
  }

  /// Returns the address that it prints.
  std::string start_viewer(const std::string& options = "", const std::string& language = "en") {
    viewer.emplace("exec env -u XDG_DATA_HOME HOME=" + shell_word(folder.path()) +
                   " DISPLAY=unused PINENTRY_SCRIPT=" + shell_word(answers) +
                   " BELPIC_PINENTRY=" + shell_word(pinentry) + " LANGUAGE=" + language + ' ' +
                   shell_word(BELPIC_BUILD_DIR "/belpic") + " view --no-browser --trust " +
                   shell_word(root) + ' ' + options);
    return viewer_address = viewer->read_line();
  }

  CardPtr insert(CardPtr card = new_card()) {
    desk.insert(0, card);
    desk.plug_in(0);
    return card;
  }

  std::string file(const std::string& name, const std::string& contents) const {
    create_directories((folder.path() / name).parent_path());
    write_file(folder.path() / name, contents);
    return folder.path() / name;
  }

  /// What the next dialog gets, a line each.
  void answer(const std::string& lines) const { write_file(answers, lines); }

  /// For a dialog whose last line was `hold`.
  void answer_now(const std::string& line) const {
    std::ofstream(answers, std::ios::app) << line << '\n';
  }

  [[nodiscard]] std::string dialogs() const {
    return exists(std::filesystem::path(answers.string() + ".log"))
               ? contents_of(answers.string() + ".log")
               : "";
  }

  /// Presses something, and returns when the dialog that follows is waiting for its answer.
  void open_dialog_by(const std::function<void()>& action) {
    answer("hold\n");
    const std::size_t before = dialogs().size();
    action();
    await("a dialog", [&] { return dialogs().find("GETPIN", before) != std::string::npos; });
  }

  static std::string find(const std::string& selector) {
    return "document.querySelector(" + Json(selector).dump() + ')';
  }

  /// With the Tab key alone.
  void reach(const std::string& selector) {
    const std::string target = find(selector);
    await_shown(selector);
    for (int presses = 0; browser.evaluate("document.activeElement == " + target) != true;
         ++presses) {
      if (presses == 80) {
        throw std::runtime_error("the keyboard does not reach " + selector);
      }
      browser.key("Tab");
    }
  }

  /// By its id, or by a selector that starts with a dot.
  void press(const std::string& button) {
    reach((button.starts_with('.') ? "" : "#") + button + ":not([aria-disabled=true])");
    browser.key("Enter");
    if (button.starts_with("to-")) {
      await_shown('#' + button + "[aria-current]");
    }
  }

  void await_shown(const std::string& selector) {
    browser.await(find(selector) + ".checkVisibility()");
  }

  void await_gone(const std::string& selector) { browser.await('!' + find(selector)); }

  std::string text_in(const std::string& selector) {
    await_shown(selector);
    return browser.evaluate(find(selector) + ".innerText");
  }

  /// Whether all of it is in the window, with nothing over its middle.
  bool is_in_view(const std::string& selector) {
    return browser.evaluate(
               "((one, { top, bottom, left, right } = one.getBoundingClientRect()) => top >= 0 && "
               "bottom <= innerHeight && "
               "one.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2)))(" +
               find(selector) + ')') == true;
  }

  /// As from a file manager, so a folder will do too.
  void drop(const std::vector<std::string>& files) {
    await_shown("nav");
    const Json dragged{{"items", Json::array()}, {"files", files}, {"dragOperationsMask", 1}};
    for (const char* const step : {"dragEnter", "dragOver", "drop"}) {
      browser.call("Input.dispatchDragEvent",
                   {{"type", step}, {"x", 300}, {"y", 200}, {"data", dragged}});
    }
  }

  /// To those fractions of its page.
  void drag_stamp_to(double x, double y) {
    const Json at = browser.evaluate(
        "[stamp, stamp.parentNode].map((one) => one.getBoundingClientRect().toJSON())");
    const auto mouse = [&](const char* type, const Json& box, double across, double down) {
      browser.call("Input.dispatchMouseEvent",
                   {{"type", type},
                    {"button", "left"},
                    {"buttons", type == std::string("mouseReleased") ? 0 : 1},
                    {"clickCount", 1},
                    {"x", box["x"].get<double>() + across * box["width"].get<double>()},
                    {"y", box["y"].get<double>() + down * box["height"].get<double>()}});
    };
    mouse("mousePressed", at[0], 0.5, 0.5);
    mouse("mouseMoved", at[1], x, y);
    mouse("mouseReleased", at[1], x, y);
    browser.await("!stamp.style.translate");
  }

  /// As the file dialog would.
  void choose(const std::string& input, const std::vector<std::string>& files) {
    browser.await("!!" + find('#' + input));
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

  void type_in(const std::string& selector, const std::string& text) {
    reach(selector);
    browser.evaluate("document.activeElement.select()");
    browser.type(text);
  }

  void await_plan() { await_shown("#sign-go[aria-disabled=false][data-ready]"); }

  /// Signs the open document as it is planned, and returns the result as Save wrote it.
  std::string sign_and_save(const std::string& name) {
    answer("1234\n");
    press("sign-go");
    press(".save");
    browser.await_text("saved as " + (folder.path() / name).string());
    return contents_of(folder.path() / name);
  }

  /// Ann signs the contract as it is by now, and the copy goes on from there.
  [[nodiscard]] Contract signed_by_ann() const {
    return Contract(contract).sign(Contract::buyer, signature_by(ann));
  }

  [[nodiscard]] std::string with_other_price() const {
    return signed_by_ann()
        .set(Contract::content, stream_of("BT /F 24 Tf 70 760 Td (Pay 900) Tj ET"))
        .save()
        .file();
  }

  /// One whose issuer answers as `responder` says.
  CardPtr card_with_issuer() {
    issuer.emplace([this](std::string_view head, ByteView body) {
      const simulator::Responder on_authority(issuer_for(Applet::v1_8).root());
      return simulator::http_ok(
          "application/ocsp-response",
          text_of((head.starts_with("POST /holder") ? responder : on_authority).answer(body)));
    });
    return new_card({.responder = issuer->address()});
  }

  [[nodiscard]] std::filesystem::path invoice() const {
    auto name = folder.path() / "invoice.pdf";
    if (exists(name)) {
      return name;  // The browser may be reading it.
    }
    run("gs -q -sDEVICE=pdfwrite -sPAPERSIZE=a4 -o " + shell_word(name) +
        " -c '/Helvetica 24 selectfont 72 760 moveto (Invoice 42) show /Helvetica 12 selectfont"
        " 72 700 moveto (Roof repair) show 420 40 moveto (Total EUR 2.420,00) show showpage'");
    return name;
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
  std::string pinentry = BELPIC_SOURCE_DIR "/tests/helpers/scripted-pinentry";
  std::string viewer_address;
  Holder notary{"Test Root"};
  Holder ann{"Ann", notary};
  Contract contract;
  simulator::Responder responder{issuer_for(Applet::v1_8).authority_for(HolderKind::adult)};
  std::optional<simulator::LoopbackServer> issuer;
  PrivateDesk desk;
  simulator::SimulatedReader& reader;
  std::optional<Process> viewer;
  Browser browser;
};

}  // namespace belpic::test

#pragma once

#include <nlohmann/json.hpp>

#include "base/temporary_folder.hpp"
#include "support/process.hpp"

namespace belpic::test {

using Json = nlohmann::json;

/// A headless Chromium, driven through its DevTools pipe. Calls go to the tab that is in use.
class Browser {
 public:
  Browser();

  using Tab = std::string;

  /// It is then the one in use.
  Tab open_tab();
  void use(const Tab& tab);
  void close_tab();
  [[nodiscard]] const Tab& tab() const { return session_; }

  Json call(const std::string& method, const Json& parameters = Json::object());
  /// Enter, Tab, End, a space or an arrow.
  void key(const std::string& name);
  void type(const std::string& text) { call("Input.insertText", {{"text", text}}); }
  void go(const std::string& address);
  /// Returns once the old page is gone.
  void reload();

  /// Null while the expression throws, as it does during a navigation.
  Json evaluate(const std::string& expression);

  /// Waits until the page's text holds this. The limit only turns a hang into a failure.
  void await_text(const std::string& text);
  void await(const std::string& condition);
  [[nodiscard]] std::string text() {
    return evaluate("document.body.innerText").get<std::string>();
  }

  void resize(int width, int height);

  /// Wide and at a phone's width, in light and dark. Only if $SCREENSHOTS names a folder.
  void photograph(const std::string& name);

  [[nodiscard]] const std::filesystem::path& downloads() const { return profile_.path(); }

 private:
  TemporaryFolder profile_;
  Process process_;
  Tab session_;
  std::map<Tab, std::string> targets_;
  int last_id_ = 0;
  std::pair<int, int> size_{1000, 1200};
};

}  // namespace belpic::test

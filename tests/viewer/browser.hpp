#pragma once

#include <nlohmann/json.hpp>

#include "base/temporary_folder.hpp"
#include "support/process.hpp"

namespace belpic::test {

using Json = nlohmann::json;

/// One tab of a headless Chromium, driven through its DevTools pipe.
class Browser {
 public:
  Browser();

  Json call(const std::string& method, const Json& parameters = Json::object());
  /// Enter, Tab, a space or an arrow.
  void key(const std::string& name);
  void go(const std::string& address);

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
  std::string session_;
  int last_id_ = 0;
};

}  // namespace belpic::test

#include "browser.hpp"

#include <chrono>
#include <thread>

namespace belpic::test {

// The network namespace makes us root, as whom Chromium runs only without its sandbox.
Browser::Browser()
    : process_(
          "exec chromium --headless --no-sandbox --disable-gpu --no-first-run "
          "--disable-background-networking "
          "--remote-debugging-pipe --user-data-dir=" +
          shell_word(profile_.path()) + " 3<&0 4>&1 </dev/null >/dev/null 2>&1") {
  call("Browser.setDownloadBehavior", {{"behavior", "allow"}, {"downloadPath", downloads()}});
  open_tab();
}

Browser::Tab Browser::open_tab() {
  session_.clear();
  const Json target =
      call("Target.createTarget", {{"url", "about:blank"}, {"newWindow", true}})["targetId"];
  session_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"];
  targets_[session_] = target;
  call("Emulation.setFocusEmulationEnabled", {{"enabled", true}});
  resize(size_.first, size_.second);
  return session_;
}

void Browser::use(const Tab& tab) {
  session_ = tab;
}

void Browser::close_tab() {
  const Tab closing = std::exchange(session_, {});
  call("Target.closeTarget", {{"targetId", targets_.at(closing)}});
}

Json Browser::call(const std::string& method, const Json& parameters) {
  Json request{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) {
    request["sessionId"] = session_;
  }
  process_.send_line(request.dump(), '\0');
  for (;;) {
    if (Json answer = Json::parse(process_.read_line('\0')); answer["id"] == last_id_) {
      return answer["result"];
    }
  }
}

void Browser::key(const std::string& name) {
  const std::map<std::string, int> codes{{"Tab", 9},        {"Enter", 13},   {" ", 32},
                                         {"ArrowLeft", 37}, {"ArrowUp", 38}, {"ArrowDown", 40},
                                         {"End", 35}};
  const std::string text = name == "Enter" ? "\r" : name.substr(0, name == " " ? 1 : 0);
  for (const char* const type : {"keyDown", "keyUp"}) {
    call(
        "Input.dispatchKeyEvent",
        {{"type", type}, {"key", name}, {"text", text}, {"windowsVirtualKeyCode", codes.at(name)}});
  }
}

void Browser::go(const std::string& address) {
  call("Page.navigate", {{"url", address}});
}

void Browser::reload() {
  evaluate("window.isOld = true");
  call("Page.reload");
  await("!window.isOld && !!document.querySelector('main')");
}

Json Browser::evaluate(const std::string& expression) {
  Json answer = call("Runtime.evaluate",
                     {{"expression", expression}, {"returnByValue", true}, {"awaitPromise", true}});
  return answer.contains("exceptionDetails") ? Json() : answer["result"]["value"];
}

void Browser::await(const std::string& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (evaluate(condition) != true) {
    if (std::chrono::steady_clock::now() > deadline) {
      throw std::runtime_error("never came true: " + condition + '\n' + text());
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

void Browser::await_text(const std::string& text) {
  await("document.body.innerText.includes(" + Json(text).dump() + ')');
}

void Browser::resize(int width, int height) {
  size_ = {width, height};
  call("Emulation.setDeviceMetricsOverride",
       {{"width", width}, {"height", height}, {"deviceScaleFactor", 1}, {"mobile", false}});
}

void Browser::photograph(const std::string& name) {
  const char* const folder = std::getenv("SCREENSHOTS");
  if (folder == nullptr) {
    return;
  }
  const auto usual = size_;
  for (const int width : {360, 1000}) {
    for (const char* const scheme : {"dark", "light"}) {
      resize(width, 900);
      call("Emulation.setEmulatedMedia",
           {{"features", {{{"name", "prefers-color-scheme"}, {"value", scheme}}}}});
      write_file(profile_.path() / "shot",
                 call("Page.captureScreenshot")["data"].get<std::string>());
      run("base64 -d " + shell_word(profile_.path() / "shot") + " >" +
          shell_word(folder + ('/' + name) + '-' + std::to_string(width) + '-' + scheme + ".png"));
    }
  }
  resize(usual.first, usual.second);
}

}  // namespace belpic::test

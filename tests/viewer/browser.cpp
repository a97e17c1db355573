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
  const Json tab = call("Target.createTarget", {{"url", "about:blank"}});
  session_ = call("Target.attachToTarget",
                  {{"targetId", tab["targetId"]}, {"flatten", true}})["sessionId"];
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

void Browser::go(const std::string& address) {
  call("Page.navigate", {{"url", address}});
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

void Browser::photograph(const std::string& name, int width, bool dark) {
  const char* const folder = std::getenv("SCREENSHOTS");
  if (folder == nullptr) {
    return;
  }
  call("Emulation.setDeviceMetricsOverride",
       {{"width", width}, {"height", 620}, {"deviceScaleFactor", 1}, {"mobile", false}});
  call("Emulation.setEmulatedMedia",
       {{"features", {{{"name", "prefers-color-scheme"}, {"value", dark ? "dark" : "light"}}}}});
  write_file(
      profile_.path() / "shot",
      call("Page.captureScreenshot", {{"captureBeyondViewport", true}})["data"].get<std::string>());
  run("base64 -d " + shell_word(profile_.path() / "shot") + " >" +
      shell_word(folder + ('/' + name) + ".png"));
}

}  // namespace belpic::test

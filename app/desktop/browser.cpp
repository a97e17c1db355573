#include "desktop/browser.hpp"

#include <thread>

#include "base/program.hpp"
#include "belpic/error.hpp"

namespace belpic::desktop {

void open_in_browser(std::string address, std::function<void()> on_failure) {
  std::thread([address = std::move(address), on_failure = std::move(on_failure)] {
    try {
      // In a session of its own, so that Ctrl-C here does not close the browser.
      if (Program({.command = {"xdg-open", address}, .has_own_session = true}).wait().code != 0) {
        on_failure();
      }
    } catch (const Error&) {
      on_failure();
    }
  }).detach();
}

}  // namespace belpic::desktop

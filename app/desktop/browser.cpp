#include "desktop/browser.hpp"

#include <thread>

#include "base/program.hpp"
#include "belpic/error.hpp"

namespace belpic::desktop {

bool open_in_browser(std::string address) {
  try {
    // In a session of its own, so that Ctrl-C here does not close the browser.
    auto opener = std::make_unique<Program>(
        Launch{.command = {"xdg-open", std::move(address)}, .has_own_session = true});
    std::thread([opener = std::move(opener)] { opener->wait(); }).detach();
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace belpic::desktop

#pragma once

#include <functional>
#include <string>

namespace belpic::desktop {

/// In the user's own browser, without waiting for it. `on_failure` may come from another thread.
void open_in_browser(std::string address, std::function<void()> on_failure);

}  // namespace belpic::desktop

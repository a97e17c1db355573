#pragma once

#include <string>

namespace belpic::desktop {

/// In the user's own browser, without waiting for it. False if the desktop has no way to.
[[nodiscard]] bool open_in_browser(std::string address);

}  // namespace belpic::desktop

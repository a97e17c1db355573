#pragma once

#include <filesystem>

namespace belpic::desktop {

/// As the desktop names it in the user's language, or else ~/Downloads, or else the home.
[[nodiscard]] std::filesystem::path downloads_folder();

}  // namespace belpic::desktop

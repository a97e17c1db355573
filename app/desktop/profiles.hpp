#pragma once

#include "desktop/module_list.hpp"

namespace belpic::desktop {

/// Those of the user's Firefox, Thunderbird and Chromium.
[[nodiscard]] std::vector<ModuleList> find_module_lists();

/// A browser or mail program that cannot load a module from outside itself.
struct Sandbox {
  std::string program;
  bool is_snap = false;  ///< Otherwise a Flatpak.
  std::string folder;    ///< Below the home.
};

/// Those of the user, but not a Flatpak that reaches out through p11-kit already.
[[nodiscard]] std::vector<Sandbox> find_sandboxes();

}  // namespace belpic::desktop

#pragma once

#include "desktop/module_list.hpp"
#include "desktop/sandbox.hpp"

namespace belpic::desktop {

/// Those of the user's Firefox, Thunderbird and Chromium, outside sandboxes.
[[nodiscard]] std::vector<ModuleList> find_module_lists();

/// Those in its folder, but none that a program outside it uses too: that must never load a copy.
[[nodiscard]] std::vector<ModuleList> module_lists_of(const Sandbox& sandbox);

}  // namespace belpic::desktop

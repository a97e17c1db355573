#pragma once

#include "trust/anchor.hpp"
#include "trust/folder.hpp"

// The file `own.json`: the certificates that a user, or the machine's administrator, chose to
// trust.
namespace belpic::trust {

/// Throws `NewerFormat`, and `bad_input` for a file that is damaged.
[[nodiscard]] std::vector<Anchor> own_anchors_in(const Folder& folder);

/// Throws the same, and then changes nothing.
void edit_own_anchors(const Folder& folder, const std::function<void(std::vector<Anchor>&)>& edit);

}  // namespace belpic::trust

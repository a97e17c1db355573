#pragma once

#include "evidence/evidence.hpp"
#include "verifying/judgement.hpp"
#include "verifying/rules.hpp"

namespace belpic::verifying {

/// All that came after a signature and is worth telling, each once and the worst first.
[[nodiscard]] std::vector<Change> changes_in(const evidence::Aftermath& aftermath,
                                             const Viewpoint& viewpoint);

/// The looks, with a mark also on each box that changed without leave but is drawn the same for us.
/// Another viewer may not draw it so.
[[nodiscard]] std::vector<evidence::PageLook> marked_looks(const evidence::Aftermath& aftermath,
                                                           const Viewpoint& viewpoint);

/// The check called `changes`.
[[nodiscard]] Finding finding_on(const std::vector<Change>& changes,
                                 const evidence::Signature& signature);

}  // namespace belpic::verifying

#pragma once

#include <span>

#include "evidence/difference.hpp"
#include "pdf/permissions.hpp"
#include "verifying/finding.hpp"

namespace belpic::verifying {

/// Where one signature stands towards what came after it.
struct Viewpoint {
  pdf::Permissions permissions;  ///< Its own, and those of the signatures before it.
  std::uint64_t end = 0;         ///< Of the bytes that it covers.
  std::span<const evidence::PageLook> looks;
};

/// The word of the first rule that claims the difference. What no rule claims is `invalid`. There
/// is no reason where there is nothing that a person would see.
[[nodiscard]] Finding ruling_on(const evidence::Difference& difference, const Viewpoint& viewpoint);

}  // namespace belpic::verifying

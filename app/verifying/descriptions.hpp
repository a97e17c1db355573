#pragma once

#include "evidence/difference.hpp"
#include "verifying/finding.hpp"

namespace belpic::verifying {

/// What a person would see of the difference.
[[nodiscard]] Finding described(const evidence::Difference& difference,
                                Verdict verdict = Verdict::invalid);

/// The same for a run of pages that were all added, removed or changed.
[[nodiscard]] Message pages_described(Code code, int first, int last);

}  // namespace belpic::verifying

#pragma once

#include <string>

namespace belpic {

enum class CheckStatus { ok, failed, skipped };

struct Check {
  std::string name;
  CheckStatus status = CheckStatus::skipped;
  std::string reason;  ///< For people; its wording may change.
};

}  // namespace belpic

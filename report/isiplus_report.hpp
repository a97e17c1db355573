#pragma once

#include "belpic/isiplus.hpp"
#include "report/report.hpp"

namespace belpic::report {

[[nodiscard]] Report report_on(const isiplus::Card& card);

}  // namespace belpic::report

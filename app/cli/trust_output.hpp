#pragma once

#include "jobs/trusting.hpp"

namespace belpic::cli {

[[nodiscard]] std::string line_on(const jobs::OwnIssuer& issuer);
[[nodiscard]] std::string overview_text(const jobs::TrustOverview& overview);
[[nodiscard]] std::string overview_json(const jobs::TrustOverview& overview);

}  // namespace belpic::cli

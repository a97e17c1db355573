#pragma once

#include <optional>

#include "belpic/bdx118.hpp"

namespace belpic::bdx118 {

/// As `Configuration::load`, but empty for a file that holds no setting.
[[nodiscard]] std::optional<Configuration> load_if_any(const std::filesystem::path& file);

}  // namespace belpic::bdx118

#pragma once

#include "cli/arguments.hpp"
#include "signing/signing.hpp"

namespace belpic::cli {

/// `--timestamp` and `--trust`, for `sign` and `preserve`.
struct ServiceOptions {
  std::optional<std::string> address;
  std::vector<std::string> root_files;

  void declare(const Command& command);
  /// Only what is to last takes its service from the viewer's settings, and must have one.
  [[nodiscard]] signing::Services services(bool is_lasting) const;
};

}  // namespace belpic::cli

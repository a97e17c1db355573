#pragma once

#include <filesystem>

#include "base/scope.hpp"

namespace belpic {

/// A new folder for its owner only, removed with all that is in it. Its path is short enough for a
/// socket.
class TemporaryFolder : Pinned {
 public:
  TemporaryFolder();
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace belpic

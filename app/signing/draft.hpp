#pragma once

#include "base/file.hpp"
#include "base/scope.hpp"

namespace belpic::signing {

/// A file that has no name until it is published, and then replaces nothing.
class Draft : Pinned {
 public:
  /// Refuses a destination that exists, or whose folder cannot be written.
  explicit Draft(std::filesystem::path destination);
  ~Draft();

  [[nodiscard]] const std::filesystem::path& destination() const { return destination_; }
  [[nodiscard]] const Descriptor& file() const { return file_; }

  void write_at(std::uint64_t offset, std::string_view bytes);
  void replace(std::string_view contents);
  void publish();

 private:
  std::filesystem::path destination_;
  std::filesystem::path hidden_name_;  ///< Where the file system has no nameless files.
  Descriptor file_;
};

}  // namespace belpic::signing

#pragma once

#include "base/file.hpp"

namespace belpic::pdf {

/// The bytes of a PDF: a file, perhaps cut short at an earlier revision, or with an update behind
/// it that is not written yet. It owns neither.
class Contents {
 public:
  explicit Contents(const Descriptor& file, std::string_view update = {});

  [[nodiscard]] const Descriptor& file() const { return *file_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] Contents cut_at(std::uint64_t size) const;

  /// Fewer at the end.
  [[nodiscard]] std::string read(std::uint64_t offset, std::size_t count) const;

 private:
  const Descriptor* file_;
  std::string_view update_;
  std::uint64_t file_size_;
  std::uint64_t size_;
};

}  // namespace belpic::pdf

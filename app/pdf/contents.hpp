#pragma once

#include "base/file.hpp"

namespace belpic::pdf {

/// The bytes of a PDF: a part of a file, perhaps with an update behind it that is not written yet.
/// It owns neither.
class Contents {
 public:
  explicit Contents(const Descriptor& file, std::string_view update = {});

  [[nodiscard]] const Descriptor& file() const { return *file_; }
  [[nodiscard]] std::uint64_t size() const { return end_ - start_; }
  /// Where more would come to stand: behind all that was cut off too.
  [[nodiscard]] std::uint64_t uncut_size() const { return file_size_ + update_.size() - start_; }
  [[nodiscard]] Contents cut_at(std::uint64_t size) const;
  [[nodiscard]] Contents from(std::uint64_t offset) const;

  /// Fewer at the end.
  [[nodiscard]] std::string read(std::uint64_t offset, std::size_t count) const;
  /// Hands over all of it, a megabyte at a time.
  void for_each_part(const std::function<void(std::string_view)>& take) const;

 private:
  const Descriptor* file_;
  std::string_view update_;
  std::uint64_t file_size_;
  std::uint64_t start_ = 0;
  std::uint64_t end_;
};

}  // namespace belpic::pdf

#include "pdf/contents.hpp"

#include <algorithm>

namespace belpic::pdf {

Contents::Contents(const Descriptor& file, std::string_view update)
    : file_(&file), update_(update), file_size_(size_of(file)), size_(file_size_ + update.size()) {}

Contents Contents::cut_at(std::uint64_t size) const {
  Contents shorter = *this;
  shorter.size_ = std::min(size, size_);
  return shorter;
}

std::string Contents::read(std::uint64_t offset, std::size_t count) const {
  const std::uint64_t end = std::min(size_, offset + count);
  std::string bytes;
  if (offset < std::min(end, file_size_)) {
    bytes = read_at(*file_, offset, static_cast<std::size_t>(std::min(end, file_size_) - offset));
  }
  if (const std::uint64_t start = std::max(offset, file_size_); start < end) {
    bytes += update_.substr(static_cast<std::size_t>(start - file_size_),
                            static_cast<std::size_t>(end - start));
  }
  return bytes;
}

}  // namespace belpic::pdf

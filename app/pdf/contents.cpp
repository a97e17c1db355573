#include "pdf/contents.hpp"

#include <algorithm>

namespace belpic::pdf {

Contents::Contents(const Descriptor& file, std::string_view update)
    : file_(&file), update_(update), file_size_(size_of(file)), end_(file_size_ + update.size()) {}

Contents Contents::cut_at(std::uint64_t size) const {
  Contents shorter = *this;
  shorter.end_ = start_ + std::min(size, this->size());
  return shorter;
}

Contents Contents::from(std::uint64_t offset) const {
  Contents rest = *this;
  rest.start_ += std::min(offset, size());
  return rest;
}

std::string Contents::read(std::uint64_t offset, std::size_t count) const {
  const Contents part = from(offset).cut_at(count);
  std::string bytes;
  if (const std::uint64_t end = std::min(part.end_, file_size_); part.start_ < end) {
    bytes = read_at(*file_, part.start_, static_cast<std::size_t>(end - part.start_));
  }
  if (const std::uint64_t start = std::max(part.start_, file_size_); start < part.end_) {
    bytes += update_.substr(static_cast<std::size_t>(start - file_size_),
                            static_cast<std::size_t>(part.end_ - start));
  }
  return bytes;
}

void Contents::for_each_part(const std::function<void(std::string_view)>& take) const {
  belpic::for_each_part(*file_, start_, std::min(end_, file_size_),
                        [&take](std::uint64_t, std::string_view part) { take(part); });
  if (end_ > file_size_) {
    take(read(std::max(start_, file_size_) - start_, update_.size()));
  }
}

}  // namespace belpic::pdf

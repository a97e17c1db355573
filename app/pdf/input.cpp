#include "pdf/input.hpp"

namespace belpic::pdf {

void BufferedInput::add_detour(std::uint64_t from, std::string text) {
  detour_from_ = static_cast<qpdf_offset_t>(from);
  detour_ = std::move(text);
}

qpdf_offset_t BufferedInput::findAndSkipNextEOL() {
  const auto is_line_end = [this] { return ahead().front() == '\r' || ahead().front() == '\n'; };
  while (!ahead().empty() && !is_line_end()) {
    ++position_;
  }
  const qpdf_offset_t found = tell();
  while (!ahead().empty() && is_line_end()) {
    ++position_;
  }
  return found;
}

void BufferedInput::seek(qpdf_offset_t offset, int whence) {
  if (whence == SEEK_SET && offset >= 0 && offset == detour_from_) {
    position_ = contents_.size();
    return;
  }
  const std::uint64_t relative = whence == SEEK_CUR ? position_ : contents_.size() + detour_.size();
  position_ = (whence == SEEK_SET ? 0 : relative) + static_cast<std::uint64_t>(offset);
  if (tell() < 0) {
    position_ = 0;
    throw std::runtime_error("an offset lies before the start of the file");
  }
}

std::size_t BufferedInput::read(char* to, std::size_t count) {
  last_offset = tell();
  std::size_t done = 0;
  for (std::string_view next; done < count && !(next = ahead()).empty();) {
    const std::size_t copied = next.copy(to + done, count - done);
    done += copied;
    position_ += copied;
  }
  return done;
}

std::string_view BufferedInput::ahead() {
  if (position_ >= contents_.size()) {
    return std::string_view(detour_).substr(static_cast<std::size_t>(
        std::min<std::uint64_t>(position_ - contents_.size(), detour_.size())));
  }
  if (position_ < start_ || position_ - start_ >= buffer_.size()) {
    start_ = position_;
    buffer_ = contents_.read(start_, 4096);
  }
  return std::string_view(buffer_).substr(static_cast<std::size_t>(position_ - start_));
}

}  // namespace belpic::pdf

#include "pkcs15/path.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pkcs15 {

Path Path::operator/(FileId child) const {
  const auto id = static_cast<std::uint16_t>(child);
  Path path = *this;
  path.bytes_.push_back(static_cast<std::uint8_t>(id >> 8U));
  path.bytes_.push_back(static_cast<std::uint8_t>(id));
  return path;
}

Path Path::parent() const {
  Path path = *this;
  path.bytes_.resize(std::max<std::size_t>(2, bytes_.size() - 2));
  return path;
}

Path Path::resolve(ByteView written) const {
  if (written.empty() || written.size() % 2 != 0 || written.size() > 2 * max_depth) {
    throw Failure(ErrorCode::bad_input, sentence("a path is not one to eight file identifiers"));
  }
  const ByteView first = written.first(2);
  Path path = same_bytes(first, Path().bytes()) ? Path() : *this;
  const bool names_the_start =
      same_bytes(first, path.bytes().last(2)) || same_bytes(first, Bytes{0x3F, 0xFF});
  append(path.bytes_, names_the_start ? written.subspan(2) : written);
  return path;
}

}  // namespace belpic::pkcs15

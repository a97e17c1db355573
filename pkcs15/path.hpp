#pragma once

#include "belpic/bytes.hpp"

namespace belpic::pkcs15 {

enum class FileId : std::uint16_t {};

/// File identifiers from the master file down, as SELECT takes them.
class Path {
 public:
  static constexpr std::size_t max_depth = 8;

  /// The master file, 3F00.
  Path() = default;

  [[nodiscard]] Path operator/(FileId child) const;

  /// The folder that holds it.
  [[nodiscard]] Path parent() const;

  /// A path as a directory file writes it: absolute, or relative to this one. Throws `bad_input`.
  [[nodiscard]] Path resolve(ByteView written) const;

  [[nodiscard]] ByteView bytes() const { return bytes_; }

  bool operator==(const Path&) const = default;
  bool operator<(const Path& other) const { return bytes_ < other.bytes_; }

 private:
  Bytes bytes_{0x3F, 0x00};
};

}  // namespace belpic::pkcs15

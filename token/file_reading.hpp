#pragma once

#include "token/files.hpp"
#include "token/link.hpp"

namespace belpic::token {

/// One file being read, in one transaction. For this layer's own sources.
///
/// Readers have been seen to answer `6B00`, `6986` or nothing in the middle of a file, so none of
/// those ends one. While the size is unknown, each read starts on the last byte that we have: the
/// card then always has something to give, and only its own count of what is left is an end.
class FileReading {
 public:
  FileReading(Link& link, apdu::Transaction& transaction, const pkcs15::Path& path)
      : link_(link), transaction_(transaction), path_(path) {}

  /// False if there is no such file.
  [[nodiscard]] bool select();

  /// Lowers `longest_read` if the reader turns out to have a limit of its own.
  [[nodiscard]] Bytes read(Extent extent, std::size_t& longest_read,
                           const Files::Progress& progress);

 private:
  struct Part {
    Bytes news;  ///< Without the byte that we had. Empty at the end of the file.
    std::optional<std::size_t> corrected_to;
  };

  [[nodiscard]] Part read_part(ByteView so_far, std::size_t overlap, std::size_t length);

  Link& link_;
  apdu::Transaction& transaction_;
  const pkcs15::Path& path_;
};

}  // namespace belpic::token

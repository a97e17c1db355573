#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "pkcs15/path.hpp"

namespace belpic::token {

class Link;

/// How much of a file is worth reading. The card does not tell a file's size, and pads most.
struct Extent {
  enum class Kind { whole_file, one_der_value, der_values, first_bytes };

  Kind kind = Kind::whole_file;
  /// What to ask for first, or for `first_bytes` at all. A good value saves a command.
  std::size_t first_read = 255;
  /// For `der_values`: those with these tags are all that is wanted, so the end need not be found.
  std::string_view sufficient_tags;
};

/// Reads the card's files, each in one transaction. It keeps nothing: its callers keep what they
/// could parse, so that a garbled answer is read again.
class Files {
 public:
  /// Gets the number of bytes that each read brought.
  using Progress = std::function<void(std::size_t)>;

  explicit Files(Link& link) : link_(link) {}

  /// Empty if the card has no such file, or only zeros where a DER value should be.
  [[nodiscard]] std::optional<Bytes> read(const pkcs15::Path& path, Extent extent,
                                          const Progress& progress = {});

  /// Tag, length and value of one field, by READ RECORD. Empty if the file lacks it.
  [[nodiscard]] std::optional<Bytes> read_record(const pkcs15::Path& path, std::uint8_t tag,
                                                 std::size_t likely_size);

 private:
  Link& link_;
  std::size_t longest_read_ = 255;  ///< Some readers fail on 256. Used inside transactions only.
};

}  // namespace belpic::token

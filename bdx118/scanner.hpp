#pragma once

#include "belpic/bdx118.hpp"

namespace belpic::bdx118 {

/// A stretch of the input.
struct Piece {
  enum class Kind {
    field,
    field_or_error,  ///< Both read the same, such as ERROR without an id.
    error,
    noise,
    bad_checksum,
  };

  Kind kind = Kind::noise;
  std::size_t size = 1;
  std::optional<Field> id;
  std::string data;

  [[nodiscard]] bool is_damage() const { return kind == Kind::noise || kind == Kind::bad_checksum; }
};

/// Finds the frames in the reader's bytes. It does not know which belong together.
class Scanner {
 public:
  explicit Scanner(const Format& format);

  /// The piece at the start of the bytes. Empty if that depends on more of them, unless `is_last`.
  [[nodiscard]] std::optional<Piece> next(std::string_view bytes, bool is_last) const;

 private:
  [[nodiscard]] Piece choose(Piece field, const Piece& error) const;
  [[nodiscard]] std::optional<std::size_t> size_of_damage(std::string_view bytes,
                                                          bool is_last) const;

  Format format_;
  std::optional<Format> error_layout_;
};

/// Whether what ends a field could also stand inside one.
[[nodiscard]] bool may_end_early(const Format& format);

}  // namespace belpic::bdx118

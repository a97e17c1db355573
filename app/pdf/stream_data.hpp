#pragma once

#include <functional>
#include <optional>

#include "belpic/bytes.hpp"
#include "pdf/objects.hpp"

namespace belpic::pdf {

inline constexpr std::size_t max_decoded_size = std::size_t{256} << 20U;

/// A stream's data, which is read only when it is asked for.
class StreamData {
 public:
  explicit StreamData(const PdfObject& stream) : stream_(stream) {}

  /// With its filters undone. Empty if that cannot be done. Throws `PastLimit` beyond `limit`
  /// bytes.
  [[nodiscard]] std::optional<Bytes> decoded(std::size_t limit) const;

  // Both are empty if the data cannot be had.
  [[nodiscard]] const Bytes& raw_digest() const;
  [[nodiscard]] const Bytes& decoded_digest() const;

 private:
  PdfObject stream_;
  mutable std::optional<Bytes> raw_digest_;
  mutable std::optional<Bytes> decoded_digest_;
};

}  // namespace belpic::pdf

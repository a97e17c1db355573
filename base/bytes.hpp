#pragma once

#include <string>
#include <string_view>

#include "belpic/bytes.hpp"

namespace belpic {

[[nodiscard]] inline Bytes to_bytes(ByteView view) {
  return {view.begin(), view.end()};
}

[[nodiscard]] inline ByteView view_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

[[nodiscard]] inline std::string_view text_of(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void append(Bytes& to, ByteView more);
[[nodiscard]] bool same_bytes(ByteView left, ByteView right);
[[nodiscard]] ByteView without_trailing_zeros(ByteView bytes);
[[nodiscard]] bool all_zero(ByteView bytes);

/// Upper case, with no separators.
[[nodiscard]] std::string to_hex(ByteView bytes);

/// Takes either case and ignores spaces. Throws `bad_input`.
[[nodiscard]] Bytes from_hex(std::string_view hex);

}  // namespace belpic

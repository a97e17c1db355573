#include "base/bytes.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {

void append(Bytes& to, ByteView more) {
  to.insert(to.end(), more.begin(), more.end());
}

bool same_bytes(ByteView left, ByteView right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end());
}

ByteView without_trailing_zeros(ByteView bytes) {
  while (!bytes.empty() && bytes.back() == 0) {
    bytes = bytes.first(bytes.size() - 1);
  }
  return bytes;
}

bool all_zero(ByteView bytes) {
  return without_trailing_zeros(bytes).empty();
}

std::string to_hex(ByteView bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string hex;
  for (const std::size_t byte : bytes) {
    hex += digits[byte / 16];
    hex += digits[byte % 16];
  }
  return hex;
}

Bytes from_hex(std::string_view hex) {
  std::string digits(hex);
  std::erase(digits, ' ');
  Bytes bytes((digits.size() + 1) / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* const pair = &digits[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
      throw Failure(ErrorCode::bad_input, sentence("expected pairs of hexadecimal digits"));
    }
  }
  return bytes;
}

}  // namespace belpic

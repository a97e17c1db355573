#include "token/anonymous_der.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"

namespace belpic::token {
namespace {

bool is_on_every_card(const der::Value& value) {
  constexpr auto labels = std::to_array<std::string_view>(
      {"BELPIC", "Basic PIN", "Authentication", "Signature", "CA", "Root", "RRN"});
  const std::string hex = to_hex(value.contents);
  const std::size_t size = value.contents.size();
  if (std::ranges::count(labels, text_of(value.contents)) != 0) {
    return true;
  }
  switch (static_cast<int>(value.tag)) {
    case 0x0C: return false;                       // another label
    case 0x03:                                     // flags
    case 0x06: return size <= 3;                   // Belpic's identifier
    case 0x9E: return size <= 4;                   // the versions of the personalisation
    case 0x4F: return hex.starts_with("A000000");  // an application
    default: return size <= 2 || (size <= 6 && hex.starts_with("3F00"));
  }
}

}  // namespace

// Stepping into each constructed value visits all of them in order, with no recursion.
std::string anonymous_hex(ByteView file) {
  constexpr unsigned constructed = 0x20;
  std::string hex;
  while (!all_zero(file)) {
    der::Value value{};
    try {
      value = der::DerReader(file).next();
    } catch (const Error&) {
      return hex + " and " + std::to_string(file.size()) + " bytes that are not DER";
    }
    const auto header = static_cast<std::size_t>(value.contents.data() - file.data());
    hex += to_hex(file.first(header));
    file = file.subspan(header);
    if ((static_cast<unsigned>(value.tag) & constructed) == 0) {
      hex += is_on_every_card(value) ? to_hex(value.contents)
                                     : std::string(2 * value.contents.size(), 'x');
      file = file.subspan(value.contents.size());
    }
  }
  return file.empty() ? hex : hex + " and " + std::to_string(file.size()) + " zeros";
}

}  // namespace belpic::token

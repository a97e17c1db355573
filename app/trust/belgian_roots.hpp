#pragma once

#include <span>
#include <string_view>

namespace belpic::trust {

/// DER in hexadecimal. A name and a key also cover a root that was issued again.
struct RootKey {
  std::string_view name;
  std::string_view public_key_info;
};

[[nodiscard]] std::span<const RootKey> belgian_roots();

}  // namespace belpic::trust

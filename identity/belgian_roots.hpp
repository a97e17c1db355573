#pragma once

#include <span>
#include <string_view>

namespace belpic::identity {

/// DER in hexadecimal. A name and a key also cover a root that was issued again.
struct RootKey {
  std::string_view name;
  std::string_view public_key_info;
  /// The SHA-256 of each certificate that it has had, by which a card's own copy is known.
  std::string_view fingerprints;
};

/// The one table of them, for cards and for documents.
[[nodiscard]] std::span<const RootKey> belgian_roots();

}  // namespace belpic::identity

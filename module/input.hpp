#pragma once

#include <optional>

#include "crypto/digest.hpp"

namespace belpic::module {

/// The data of a signature, a verification or a digest, given whole or in parts.
class Input {
 public:
  /// With no hash, the caller has hashed already.
  explicit Input(std::optional<crypto::Hash> hash);

  void add_part(ByteView part);

  /// One call cannot end an operation that was made in parts.
  void require_no_parts() const;

  /// The digest, or the bytes as they came. `whole` is the data of a single-part call.
  [[nodiscard]] Bytes finish(std::optional<ByteView> whole);

 private:
  std::optional<crypto::Hasher> hasher_;
  Bytes unhashed_;
  bool has_parts_ = false;
};

/// One digest, from `C_DigestInit` on.
struct DigestOperation {
  explicit DigestOperation(crypto::Hash hash) : input(hash), size(crypto::size_of(hash)) {}

  void add_part(ByteView part) { input.add_part(part); }

  Input input;
  std::size_t size;
};

}  // namespace belpic::module

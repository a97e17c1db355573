#pragma once

#include <vector>

#include "module/cryptoki.hpp"
#include "token/token.hpp"

namespace belpic::module {

/// A mechanism with its parameters filled in.
struct Method {
  token::Scheme scheme;
  std::optional<crypto::Hash> hash;
  bool hashes_input;  ///< Otherwise the caller has.

  [[nodiscard]] std::optional<crypto::Hash> input_hash() const {
    return hashes_input ? hash : std::nullopt;
  }
};

[[nodiscard]] std::vector<CK_MECHANISM_TYPE> mechanisms_for(const pkcs15::KeyEntry& key,
                                                            const token::Chip& chip);
[[nodiscard]] std::vector<CK_MECHANISM_TYPE> mechanisms_of(token::Token& token);
[[nodiscard]] CK_MECHANISM_INFO mechanism_info(token::Token& token, CK_MECHANISM_TYPE type);

/// Refuses a mechanism or parameters that this key cannot do.
[[nodiscard]] Method resolve(const CK_MECHANISM& mechanism, const token::Key& key,
                             const token::Chip& chip);

[[nodiscard]] crypto::Hash resolve_digest(const CK_MECHANISM& mechanism);

}  // namespace belpic::module

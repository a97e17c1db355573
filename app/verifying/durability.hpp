#pragma once

#include "verifying/timing.hpp"

// For this layer's own sources.
namespace belpic::verifying {

/// The timestamps that prove a time for a signature.
struct Proofs {
  std::vector<JudgedTimestamp> own;
  std::vector<JudgedTimestamp> of_document;  ///< Only these can cover an issuer's word.
};

[[nodiscard]] Durability durability_of(Lineage lineage, const Proofs& given, Moment now);

}  // namespace belpic::verifying

#pragma once

#include "library/card_internals.hpp"

// A proof as JSON, which `record_of` writes. Servers keep these, so each version must keep opening.
namespace belpic::report {

inline constexpr std::size_t max_proof_size = std::size_t{1} << 20U;

/// In any common encoding.
[[nodiscard]] bool starts_as_json(ByteView contents);

/// Throws `bad_input`.
[[nodiscard]] Proof parse_proof(ByteView contents);

}  // namespace belpic::report

#pragma once

#include "evidence/reading.hpp"
#include "verifying/judge.hpp"

// For this layer's own sources.
namespace belpic::signing {

/// DER, each once.
struct ValidationMaterial {
  std::vector<Bytes> certificates;
  std::vector<Bytes> answers;
  std::vector<Bytes> lists;
  /// The first thing that could not be had.
  std::optional<Message> failure;
};

/// Every chain in the file, and the issuers' word on whatever the file does not settle yet.
[[nodiscard]] ValidationMaterial gather_material(const evidence::Evidence& evidence,
                                                 const trust::Trust& trust);

}  // namespace belpic::signing

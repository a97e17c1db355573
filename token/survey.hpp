#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "token/readers.hpp"

namespace belpic::token {

/// What a card answered, beside what belpic takes for granted.
struct Observation {
  std::string subject;
  std::string answer;
  std::string assumed;  ///< Empty where we assume nothing.
  bool is_as_assumed = true;
  std::optional<std::chrono::milliseconds> time;
};

/// Sends the card each command that belpic relies on and that needs no PIN, which logs every
/// program out. The result holds nothing that tells one holder, card or reader from another.
[[nodiscard]] std::vector<Observation> survey(const ReaderView& reader);

}  // namespace belpic::token

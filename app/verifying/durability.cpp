#include "verifying/durability.hpp"

#include <algorithm>

namespace belpic::verifying {

const char* name_of(Level level) {
  return std::array{"B-B", "B-T", "B-LT", "B-LTA"}.at(static_cast<std::size_t>(level));
}

Durability durability_of(Lineage lineage, const Proofs& given, Moment now) {
  std::vector<JudgedTimestamp> proofs = given.own;
  std::ranges::copy(given.of_document, std::back_inserter(proofs));
  Durability found{.until = lineage.end()};
  if (proofs.empty()) {
    return found;
  }
  const auto [first, last] = std::ranges::minmax(proofs, {}, &JudgedTimestamp::time);
  if (first.time && lineage.is_in_date_at(*first.time)) {
    found.until = std::max(lineage.end(),
                           std::ranges::max(proofs, {}, &JudgedTimestamp::good_until).good_until);
  }
  // What an issuer said just now is not in the file.
  for (Credential& certificate : lineage.certificates) {
    if (std::exchange(certificate.answered_at, std::nullopt)) {
      certificate.standings.pop_back();
    }
  }
  // A responder's clock may be ahead of the service's.
  const auto is_sealed = [first = first.time, last = last.time](const crypto::Standing& said) {
    return first <= said.as_of && said.as_of - std::chrono::minutes(5) <= last;
  };
  const bool is_archived = proofs.size() > 1 && !given.of_document.empty() &&
                           std::ranges::any_of(lineage.certificates.front().standings, is_sealed);
  const Level with_answers = is_archived ? Level::archived : Level::long_term;
  found.level = revocation_of(lineage, first.time, now).holds() ? with_answers : Level::timestamped;
  return found;
}

Durability Judgement::durability() const {
  std::optional<Durability> weakest;
  for (const JudgedSignature& signature : signatures) {
    const Durability& own = signature.durability;
    if (!signature.is_timestamp) {
      weakest = weakest ? Durability{std::min(weakest->level, own.level),
                                     std::min(weakest->until, own.until)}
                        : own;
    }
  }
  return weakest.value_or(Durability());
}

}  // namespace belpic::verifying

#pragma once

#include <deque>
#include <map>

#include "evidence/comparer.hpp"
#include "evidence/layout.hpp"

// Which part of an earlier revision has become which.
namespace belpic::evidence {

/// Between two lists, by index.
struct Pairing {
  Pairing(std::size_t count_before, std::size_t count_after)
      : became(count_before), came_from(count_after) {}

  void join(std::size_t before, std::size_t after) {
    became[before] = after;
    came_from[after] = before;
  }

  /// Joins, in their order, those that are still single and have the same key.
  template <class KeyBefore, class KeyAfter>
  void join_by(KeyBefore key_before, KeyAfter key_after) {
    std::map<decltype(key_before(0)), std::deque<std::size_t>> single;
    for (std::size_t index = 0; index < became.size(); ++index) {
      if (!became[index]) {
        single[key_before(index)].push_back(index);
      }
    }
    for (std::size_t index = 0; index < came_from.size() && !single.empty(); ++index) {
      const auto found = came_from[index] ? single.end() : single.find(key_after(index));
      if (found != single.end() && !found->second.empty()) {
        join(found->second.front(), index);
        found->second.pop_front();
      }
    }
  }

  [[nodiscard]] bool keeps_order() const;

  std::vector<std::optional<std::size_t>> became;
  std::vector<std::optional<std::size_t>> came_from;
};

/// The same object first, and then whatever stands in the same place.
[[nodiscard]] Pairing pair_pages(const std::vector<PageNode>& before,
                                 const std::vector<PageNode>& after);
/// Only those of the same name.
[[nodiscard]] Pairing pair_fields(const std::vector<FieldNode>& before,
                                  const std::vector<FieldNode>& after);
/// Of one page. A widget goes with its field, and a note with the same object or an equal one.
[[nodiscard]] Pairing pair_annotations(const PageNode& before, const PageNode& after,
                                       const Layout& latest, Comparer& comparer);

}  // namespace belpic::evidence

#include "evidence/pairing.hpp"

#include <algorithm>

namespace belpic::evidence {

bool Pairing::keeps_order() const {
  std::vector<std::optional<std::size_t>> kept = became;
  std::erase(kept, std::nullopt);
  return std::ranges::is_sorted(kept);
}

Pairing pair_pages(const std::vector<PageNode>& before, const std::vector<PageNode>& after) {
  Pairing pairing(before.size(), after.size());
  pairing.join_by([&](std::size_t index) { return before[index].node.id(); },
                  [&](std::size_t index) { return after[index].node.id(); });
  // For each, the last page before it that has its partner already.
  std::vector<std::optional<std::size_t>> follows_before{std::nullopt};
  std::vector<std::optional<std::size_t>> follows_after{std::nullopt};
  for (const auto& partner : pairing.became) {
    follows_before.push_back(partner ? partner : follows_before.back());
  }
  for (std::size_t index = 0; index < after.size(); ++index) {
    follows_after.push_back(pairing.came_from[index] ? index : follows_after.back());
  }
  pairing.join_by([&](std::size_t index) { return follows_before[index]; },
                  [&](std::size_t index) { return follows_after[index]; });
  return pairing;
}

Pairing pair_fields(const std::vector<FieldNode>& before, const std::vector<FieldNode>& after) {
  Pairing pairing(before.size(), after.size());
  const auto object = [](const FieldNode& one) {
    return std::pair(one.node.id(), std::string_view(one.name));
  };
  const auto name = [](const FieldNode& one) {
    return std::pair(std::string_view(one.name), one.has_own_name);
  };
  for (std::size_t index = 0; index < std::min(before.size(), after.size()); ++index) {
    if (object(before[index]) == object(after[index])) {
      pairing.join(index, index);
    }
  }
  pairing.join_by([&](std::size_t index) { return object(before[index]); },
                  [&](std::size_t index) { return object(after[index]); });
  pairing.join_by([&](std::size_t index) { return name(before[index]); },
                  [&](std::size_t index) { return name(after[index]); });
  return pairing;
}

Pairing pair_annotations(const PageNode& before, const PageNode& after, const Layout& latest,
                         Comparer& comparer) {
  const std::vector<Node>& old = before.annotations;
  const std::vector<Node>& now = after.annotations;
  const auto is_field = [&latest](const pdf::Value* one) {
    return latest.index_of_field.contains(one);
  };
  Pairing pairing(old.size(), now.size());
  for (std::size_t index = 0; index < std::min(old.size(), now.size()); ++index) {
    if (const pdf::Value* const partner = comparer.partner_of(old[index]);
        partner != nullptr && partner == now[index].identity()) {
      pairing.join(index, index);
    }
  }
  using Key = std::pair<const pdf::Value*, pdf::ObjectId>;
  pairing.join_by(
      [&](std::size_t index) {
        const pdf::Value* const partner = comparer.partner_of(old[index]);
        if (is_field(partner)) {
          return Key(partner, {});
        }
        return old[index].id().isIndirect() ? Key(nullptr, old[index].id())
                                            : Key(nullptr, pdf::ObjectId(-1, 0));
      },
      [&](std::size_t index) {
        return is_field(now[index].identity()) ? Key(now[index].identity(), {})
                                               : Key(nullptr, now[index].id());
      });
  for (std::size_t one = 0; one < old.size(); ++one) {
    for (std::size_t other = 0; other < now.size() && !pairing.became[one]; ++other) {
      if (!pairing.came_from[other] && !is_field(now[other].identity()) &&
          comparer.same("", old[one], now[other])) {
        pairing.join(one, other);
      }
    }
  }
  return pairing;
}

}  // namespace belpic::evidence

#include "evidence/references.hpp"

#include <algorithm>

namespace belpic::evidence {

using pdf::Ids;
using pdf::ObjectId;

bool is_backlink(std::string_view key) {
  return key == "/P" || key == "/Parent" || key == "/Pg" || key == "/Data";
}

References::References(pdf::Revision& latest) {
  Ids known;
  for (std::vector<ObjectId> waiting(1); !waiting.empty();) {
    const ObjectId owner = waiting.back();
    waiting.pop_back();
    const auto follow = [&](std::string_view key, const pdf::Value& leaf) {
      const auto* const target = std::get_if<ObjectId>(&leaf.data);
      if (target != nullptr ? !latest.document().table().contains(*target)
                            : std::holds_alternative<std::monostate>(leaf.data)) {
        with_loose_ends_.insert(owner);
      }
      if (target != nullptr) {
        (is_backlink(key) ? backlinks_ : referrers_)[*target].push_back(owner);
        if (known.insert(*target).second) {
          numbers_.insert(target->getObj());
          waiting.push_back(*target);
        }
      }
    };
    (owner.isIndirect() ? latest.object(owner) : *latest.trailer().identity())
        .for_each_leaf(follow);
  }
}

Ids References::affected_by(const Ids& changed, const Ids& settled) const {
  Ids affected = changed;
  std::vector<ObjectId> waiting(changed.begin(), changed.end());
  const auto add_from = [&](const Links& links, ObjectId id) {
    if (const auto found = links.find(id); found != links.end()) {
      std::ranges::copy_if(found->second, std::back_inserter(waiting),
                           [&affected](ObjectId one) { return affected.insert(one).second; });
    }
  };
  while (!waiting.empty()) {
    const ObjectId id = waiting.back();
    waiting.pop_back();
    add_from(referrers_, id);
    if (!settled.contains(id)) {
      add_from(backlinks_, id);
    }
  }
  return affected;
}

}  // namespace belpic::evidence

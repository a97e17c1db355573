#include "evidence/structure.hpp"

#include <algorithm>

namespace belpic::evidence {
namespace {

/// One kid is written with or without brackets.
std::vector<Node> kids_of(const Node& element) {
  const Node kids = element["/K"];
  return kids.is_array() || kids.is_null() ? kids.items() : std::vector{kids};
}

/// Writers split a tree of numbers as they please.
std::map<long long, Node> numbered_in(const Node& tree) {
  std::map<long long, Node> values;
  std::unordered_set<const pdf::Value*> seen;
  for (std::vector waiting{tree}; !waiting.empty();) {
    const Node node = waiting.back();
    waiting.pop_back();
    if (seen.insert(node.identity()).second) {
      const std::vector<Node> list = node["/Nums"].items();
      for (std::size_t index = 0; index + 1 < list.size(); index += 2) {
        values.emplace(list[index].integer(-1), list[index + 1]);
      }
      std::ranges::copy(node["/Kids"].items(), std::back_inserter(waiting));
    }
  }
  return values;
}

}  // namespace

StructureTree::StructureTree(const Node& before, const Node& after, Comparison& both)
    : both_(both) {
  Comparer& comparer = both.comparer;
  const auto is_single = [&comparer](const Node& was, const Node& is) {
    return was.is_dictionary() && is.is_dictionary() && comparer.partner_of(was) == nullptr;
  };
  if (!is_single(before, after) || comparer.is_untouched(before, after)) {
    return;
  }
  find_annotations_in_flux();
  comparer.pair(before, after);
  elements_.emplace_back(before, after);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way.
  for (std::size_t next = 0; next < elements_.size(); ++next) {
    const std::vector<Node> old_kids = lasting_kids_of(elements_[next].first);
    const std::vector<Node> kids = lasting_kids_of(elements_[next].second);
    has_other_shape_ = has_other_shape_ || old_kids.size() != kids.size();
    for (std::size_t index = 0; index < std::min(old_kids.size(), kids.size()); ++index) {
      const bool is_element =
          is_single(old_kids[index], kids[index]) && !old_kids[index]["/S"].is_null();
      (is_element ? elements_ : leaves_).emplace_back(old_kids[index], kids[index]);
      if (is_element) {
        comparer.pair(old_kids[index], kids[index]);
      }
    }
  }
}

void StructureTree::compare(std::vector<Difference>& found) {
  Comparer& comparer = both_.comparer;
  const auto is_same_element = [&](const std::pair<Node, Node>& one) {
    return comparer
               .differing_keys(one.first, one.second, {"/K", "/ParentTree", "/ParentTreeNextKey"})
               .empty() &&
           have_same_parents(one.first["/ParentTree"], one.second["/ParentTree"]);
  };
  const auto is_same_leaf = [&](const std::pair<Node, Node>& one) {
    return comparer.same("/K", one.first, one.second);
  };
  if (has_other_shape_ || !std::ranges::all_of(elements_, is_same_element) ||
      !std::ranges::all_of(leaves_, is_same_leaf)) {
    found.push_back({Difference::Part::structure});
  }
  if (has_entries_in_flux_) {
    found.push_back({Difference::Part::structure_entry});
  }
}

void StructureTree::find_annotations_in_flux() {
  const auto add_singles = [this](const std::vector<Node>& list, const auto& partners) {
    for (std::size_t index = 0; index < list.size(); ++index) {
      if (!partners[index]) {
        in_flux_.insert(list[index].identity());
      }
    }
  };
  for (const auto& [index, pairing] : both_.annotations) {
    add_singles(both_.before.pages[both_.pages.came_from[index].value()].annotations,
                pairing.became);
    add_singles(both_.after.pages[index].annotations, pairing.came_from);
  }
  for (const FieldNode& field : both_.before.fields) {
    if (field.is_signature() && field.value.is_null()) {
      in_flux_.insert({field.node.identity(), both_.comparer.partner_of(field.node)});
    }
  }
  in_flux_.erase(nullptr);
}

/// A reference to such an annotation, or elements that hold nothing else.
bool StructureTree::is_entry_in_flux(const Node& entry) const {
  constexpr int most_parts = 32;
  std::vector waiting{entry};
  for (int count = 0; count < most_parts && !waiting.empty(); ++count) {
    const Node part = waiting.back();
    waiting.pop_back();
    const std::vector<Node> kids = kids_of(part);
    if (kids.empty() && !in_flux_.contains(part["/Obj"].identity())) {
      return false;
    }
    waiting.insert(waiting.end(), kids.begin(), kids.end());
  }
  return waiting.empty();
}

std::vector<Node> StructureTree::lasting_kids_of(const Node& element) {
  std::vector<Node> kids = kids_of(element);
  const auto dropped =
      std::erase_if(kids, [this](const Node& kid) { return is_entry_in_flux(kid); });
  has_entries_in_flux_ = has_entries_in_flux_ || dropped > 0;
  return kids;
}

bool StructureTree::have_same_parents(const Node& before, const Node& after) {
  const auto lasting_in = [this](const Node& tree) {
    std::map<long long, Node> parents = numbered_in(tree);
    std::erase_if(parents, [this](const auto& one) { return is_entry_in_flux(one.second); });
    return parents;
  };
  return std::ranges::equal(
      lasting_in(before), lasting_in(after), [this](const auto& was, const auto& is) {
        return was.first == is.first && both_.comparer.same("", was.second, is.second);
      });
}

}  // namespace belpic::evidence

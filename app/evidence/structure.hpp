#pragma once

#include "evidence/differences.hpp"

namespace belpic::evidence {

/// The tree that tells a screen reader what is on the pages, in both revisions.
class StructureTree {
 public:
  /// Pairs its elements, which bookmarks refer to as well.
  StructureTree(const Node& before, const Node& after, Comparison& both);

  void compare(std::vector<Difference>& found);

 private:
  void find_annotations_in_flux();
  [[nodiscard]] bool is_entry_in_flux(const Node& entry) const;
  [[nodiscard]] std::vector<Node> lasting_kids_of(const Node& element);
  [[nodiscard]] bool have_same_parents(const Node& before, const Node& after);

  Comparison& both_;
  std::vector<std::pair<Node, Node>> elements_;
  std::vector<std::pair<Node, Node>> leaves_;
  /// The annotations that came or went, and the signature fields that were empty.
  std::unordered_set<const pdf::Value*> in_flux_;
  bool has_entries_in_flux_ = false;
  bool has_other_shape_ = false;
};

}  // namespace belpic::evidence

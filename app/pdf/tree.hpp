#pragma once

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "pdf/objects.hpp"

// For this layer's own sources.
namespace belpic::pdf {

inline constexpr int max_tree_depth = 64;

/// Visits a tree of /Kids in order, until `visit` says that it is done. `Inherited` is what a node
/// hands down, and `visit` changes its copy.
template <class Inherited, class Visit>
void walk_tree(const std::vector<PdfObject>& roots, Visit visit) {
  struct Step {
    PdfObject node;
    Inherited inherited;
    int depth;
  };
  std::vector<Step> waiting;
  const auto add = [&waiting](const std::vector<PdfObject>& nodes, const Inherited& inherited,
                              int depth) {
    std::for_each(nodes.rbegin(), nodes.rend(), [&](const PdfObject& node) {
      waiting.push_back({node, inherited, depth});
    });
  };
  std::set<QPDFObjGen> seen;
  for (add(roots, {}, 0); !waiting.empty();) {
    Step step = std::move(waiting.back());
    waiting.pop_back();
    if (step.depth > max_tree_depth) {
      throw_damaged(sentence("a tree is deeper than the limit of 64"));
    }
    if (!step.node.isDictionary() ||
        (step.node.isIndirect() && !seen.insert(step.node.getObjGen()).second)) {
      continue;
    }
    if (visit(step.node, step.inherited)) {
      return;
    }
    add(items_of(entry_of(step.node, "/Kids")), step.inherited, step.depth + 1);
  }
}

}  // namespace belpic::pdf

#pragma once

#include "pdf/revision.hpp"

// The parts of a revision that a person would name: its pages, their annotations, and its fields.
namespace belpic::evidence {

using pdf::Node;

struct PageNode {
  Node node;
  pdf::Page geometry;  ///< Its number is 0 if it only holds other pages.
  std::vector<Node> annotations;
  // The numbers of the pages that it is, or holds.
  int first_page = 0;
  int last_page = 0;
};

/// With what it inherits.
struct FieldNode {
  Node node;
  std::optional<std::size_t> parent;
  std::size_t end = 0;  ///< The index after its last descendant.
  std::string name;     ///< With its parents', and dots between them.
  bool has_own_name = false;
  std::string_view type;
  long long flags = 0;
  Node value;
  Node text_style;

  [[nodiscard]] bool is_signature() const { return type == "/Sig"; }
};

/// Parents before their kids. Throws `PastLimit`.
[[nodiscard]] std::vector<FieldNode> fields_of(pdf::Revision& revision);

struct Layout {
  explicit Layout(pdf::Revision& revision);

  [[nodiscard]] const PageNode& page(int number) const {
    return pages.at(static_cast<std::size_t>(number - 1));
  }

  Node trailer;
  Node catalogue;
  Node form;
  std::vector<PageNode> pages;
  std::vector<PageNode> page_groups;
  std::vector<FieldNode> fields;
  std::unordered_map<const pdf::Value*, std::size_t> index_of_field;
};

}  // namespace belpic::evidence

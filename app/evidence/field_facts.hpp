#pragma once

#include "evidence/difference.hpp"
#include "evidence/layout.hpp"

namespace belpic::evidence {

/// Describes a revision's fields, each once and only when it is asked for.
class FieldFacts {
 public:
  /// By their dictionaries.
  using Signatures = std::unordered_map<const pdf::Value*, Field::Signed>;

  explicit FieldFacts(const Layout& layout, Signatures signatures = {});

  [[nodiscard]] const std::shared_ptr<const Field>& of(std::size_t index);

 private:
  struct Listing {
    int page = 0;
    std::size_t index = 0;
  };

  void add_widget(const FieldNode& widget, Field& field) const;
  [[nodiscard]] bool is_plain(const FieldNode& field) const;

  const Layout& layout_;
  Signatures signatures_;
  std::unordered_multimap<const pdf::Value*, Listing> listings_;
  std::unordered_map<const pdf::Value*, int> page_numbers_;
  std::unordered_map<std::string_view, int> uses_of_name_;
  std::unordered_set<std::size_t> with_widgets_;
  std::vector<std::shared_ptr<const Field>> known_;
};

/// Null, an empty text or list, or a box that is not ticked.
[[nodiscard]] bool is_empty_value(const Node& value);

}  // namespace belpic::evidence

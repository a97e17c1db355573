#pragma once

#include "evidence/field_facts.hpp"
#include "evidence/pairing.hpp"

// For this layer's own sources.
namespace belpic::evidence {

/// The file as it is, read once for all of its signatures.
struct Latest : Pinned {
  Latest(pdf::Revision& revision, FieldFacts::Signatures signatures)
      : layout(revision), references(revision), facts(layout, std::move(signatures)) {}

  Layout layout;
  References references;
  FieldFacts facts;
};

/// An earlier revision beside the latest, with their parts paired.
struct Comparison : Pinned {
  Comparison(pdf::Revision& earlier, Latest& now);

  [[nodiscard]] std::vector<Difference> differences();

  /// Starts a difference in one entry of two dictionaries.
  [[nodiscard]] static Difference of_entry(Difference::Part part, std::string_view key,
                                           const Node& before, const Node& after);

  const Layout before;
  Latest& latest;
  const Layout& after = latest.layout;
  Comparer comparer;
  const Pairing pages = pair_pages(before.pages, after.pages);
  const Pairing page_groups = pair_pages(before.page_groups, after.page_groups);
  const Pairing fields = pair_fields(before.fields, after.fields);
  std::map<std::size_t, Pairing> annotations;  ///< By the page's index now, if it was touched.
};

// Each adds the differences of one kind of part.
void compare_pages(Comparison& both, std::vector<Difference>& found);
void compare_form(Comparison& both, std::vector<Difference>& found);

}  // namespace belpic::evidence

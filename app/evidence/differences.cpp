#include "evidence/differences.hpp"

#include "evidence/structure.hpp"

namespace belpic::evidence {
namespace {

using Part = Difference::Part;

template <class Nodes>
void introduce(Comparer& comparer, const Pairing& pairing, const Nodes& before,
               const Nodes& after) {
  for (std::size_t index = 0; index < before.size(); ++index) {
    if (const auto partner = pairing.became[index]) {
      comparer.pair(before[index].node, after[*partner].node);
    }
  }
}

}  // namespace

Comparison::Comparison(pdf::Revision& earlier, Latest& now) : before(earlier), latest(now) {
  comparer.pair(before.catalogue, after.catalogue);
  comparer.pair(before.form, after.form);
  introduce(comparer, pages, before.pages, after.pages);
  introduce(comparer, page_groups, before.page_groups, after.page_groups);
  introduce(comparer, fields, before.fields, after.fields);
  comparer.begin(latest.references, earlier.changed());
  for (std::size_t index = 0; index < after.pages.size(); ++index) {
    const auto origin = pages.came_from[index];
    const PageNode& page = after.pages[index];
    if (!origin || comparer.is_untouched(before.pages[*origin].node, page.node)) {
      continue;
    }
    const PageNode& old = before.pages[*origin];
    const Pairing& pairing =
        annotations.emplace(index, pair_annotations(old, page, after, comparer)).first->second;
    for (std::size_t one = 0; one < old.annotations.size(); ++one) {
      if (const auto partner = pairing.became[one]) {
        comparer.pair(old.annotations[one], page.annotations[*partner], Comparer::Kind::note);
      }
    }
  }
}

Difference Comparison::of_entry(Part part, std::string_view key, const Node& before,
                                const Node& after) {
  using Edit = Difference::Edit;
  const Edit unless_added = after[key].is_null() ? Edit::removed : Edit::changed;
  return {part, before[key].is_null() ? Edit::added : unless_added, std::string(key)};
}

std::vector<Difference> Comparison::differences() {
  std::vector<Difference> found;
  StructureTree structure(before.catalogue["/StructTreeRoot"], after.catalogue["/StructTreeRoot"],
                          *this);
  compare_pages(*this, found);
  compare_form(*this, found);
  structure.compare(found);
  for (const std::string_view key :
       comparer.differing_keys(before.catalogue, after.catalogue, {"/AcroForm"})) {
    found.push_back(of_entry(Part::catalogue, key, before.catalogue, after.catalogue));
  }
  // These are about the table of objects, and no part of the document.
  for (const std::string_view key :
       comparer.differing_keys(before.trailer, after.trailer,
                               {"/Size", "/Prev", "/XRefStm", "/Type", "/W", "/Index", "/Length",
                                "/Filter", "/DecodeParms", "/DL"})) {
    found.push_back(of_entry(Part::trailer, key, before.trailer, after.trailer));
  }
  return found;
}

}  // namespace belpic::evidence

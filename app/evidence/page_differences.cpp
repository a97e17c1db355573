#include <algorithm>

#include "evidence/appearance.hpp"
#include "evidence/differences.hpp"

namespace belpic::evidence {
namespace {

using Edit = Difference::Edit;

std::vector<Place> places_drawn_with(std::string_view key, const PageNode& holder) {
  std::vector<Place> places;
  if (is_one_of(key, {"/Contents", "/Resources", "/MediaBox", "/CropBox", "/Rotate", "/Group"})) {
    for (int page = holder.first_page; page <= holder.last_page; ++page) {
      places.push_back({page, {0, 0, 1, 1}});
    }
  }
  return places;
}

/// With the pages and groups that came, went or moved. False if none did.
bool compare_page_order(const Comparison& both, std::vector<Difference>& found) {
  const std::size_t known = found.size();
  for (const auto& [edit, partners] : {std::pair(Edit::removed, &both.pages.became),
                                       std::pair(Edit::added, &both.pages.came_from)}) {
    for (std::size_t index = 0; index < partners->size(); ++index) {
      if (!(*partners)[index]) {
        found.push_back({Difference::Part::page, edit, {}, static_cast<int>(index) + 1});
      }
    }
  }
  if (!both.pages.keeps_order()) {
    found.push_back({Difference::Part::page_order});
  }
  return found.size() > known;
}

void compare_page_groups(Comparison& both, bool are_kids_accounted_for,
                         std::vector<Difference>& found) {
  for (std::size_t index = 0; index < both.before.page_groups.size(); ++index) {
    const auto partner = both.page_groups.became[index];
    if (!partner) {
      continue;  // Its parent's /Kids differ.
    }
    const Node& before = both.before.page_groups[index].node;
    const PageNode& after = both.after.page_groups[*partner];
    for (const std::string_view key : both.comparer.differing_keys(before, after.node)) {
      if (!are_kids_accounted_for || !is_one_of(key, {"/Kids", "/Count"})) {
        found.push_back(Comparison::of_entry(Difference::Part::page_tree, key, before, after.node));
        found.back().places = places_drawn_with(key, after);
      }
    }
  }
}

/// `index` is its place in the page's list, unless it was removed.
Difference of_annotation(Edit edit, const Node& before, const Node& after, const PageNode& page,
                         std::optional<std::size_t> index) {
  Difference difference{Difference::Part::annotation, edit, {}, page.geometry.number};
  const std::string_view subtype = (edit == Edit::added ? after : before)["/Subtype"].name();
  if (!has_action(after) && (edit != Edit::changed || after["/Subtype"].name() == subtype)) {
    difference.subtype = subtype;
  }
  for (const Node& version : {before, after}) {
    const auto place = !version.is_null() && may_draw(version, true)
                           ? place_of(version, page, index)
                           : std::nullopt;
    if (place) {
      difference.places.push_back(*place);
    }
  }
  return difference;
}

void compare_annotations(Comparison& both, const PageNode& before, const PageNode& after,
                         const Pairing& pairing, std::vector<Difference>& found) {
  // A widget that came or went with its field is that field's difference.
  const auto field_of = [](const Layout& layout, const Node& one) {
    const auto field = layout.index_of_field.find(one.identity());
    return field != layout.index_of_field.end() ? std::optional(field->second) : std::nullopt;
  };
  for (std::size_t index = 0; index < before.annotations.size(); ++index) {
    const Node& was = before.annotations[index];
    const auto field = field_of(both.before, was);
    if (const auto partner = pairing.became[index]) {
      const Node& is = after.annotations[*partner];
      const bool are_alike = was.is_dictionary() && is.is_dictionary()
                                 ? field || both.comparer.differing_keys(was, is).empty()
                                 : both.comparer.same("", was, is);
      if (!are_alike) {
        found.push_back(of_annotation(Edit::changed, was, is, after, partner));
      }
    } else if (!was.is_null() && (!field || both.fields.became[*field])) {
      found.push_back(of_annotation(Edit::removed, was, {}, after, std::nullopt));
    }
  }
  for (std::size_t index = 0; index < after.annotations.size(); ++index) {
    const Node& is = after.annotations[index];
    const auto field = field_of(both.after, is);
    if (!pairing.came_from[index] && (!field || both.fields.came_from[*field])) {
      found.push_back(of_annotation(Edit::added, {}, is, after, index));
    }
  }
  if (!pairing.keeps_order()) {
    found.push_back({.part = Difference::Part::annotation_order,
                     .page = after.geometry.number,
                     .places = places_drawn_with("/Contents", after)});
  }
}

}  // namespace

void compare_pages(Comparison& both, std::vector<Difference>& found) {
  compare_page_groups(both, compare_page_order(both, found), found);
  for (const auto& [index, pairing] : both.annotations) {
    const PageNode& before = both.before.pages[both.pages.came_from[index].value()];
    const PageNode& after = both.after.pages[index];
    for (const std::string_view key :
         both.comparer.differing_keys(before.node, after.node, {"/Annots"})) {
      found.push_back(Comparison::of_entry(Difference::Part::page, key, before.node, after.node));
      found.back().page = after.geometry.number;
      found.back().places = places_drawn_with(key, after);
    }
    compare_annotations(both, before, after, pairing, found);
  }
}

}  // namespace belpic::evidence

#include "evidence/field_facts.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "evidence/appearance.hpp"

namespace belpic::evidence {
namespace {

std::string text_for(const Node& value) {
  constexpr std::size_t longest = 200;
  std::vector<std::string> parts;
  for (const Node& one : value.is_array() ? value.items() : std::vector{value}) {
    if (one.number()) {
      parts.push_back(std::to_string(*one.number()));
    } else {
      parts.push_back(one.name().empty() ? one.text() : std::string(one.name().substr(1)));
    }
  }
  const std::string text = joined(parts, ", ");
  return text.size() > longest ? std::string(truncated(text, longest)) + "..." : text;
}

bool is_widget(const Node& node) {
  return node["/Subtype"].name() == "/Widget";
}

}  // namespace

bool is_empty_value(const Node& value) {
  return value.is_null() || value.name() == "/Off" || (value.is_array() && value.items().empty()) ||
         (value.as<pdf::Value::String>() != nullptr && value.text().empty());
}

FieldFacts::FieldFacts(const Layout& layout, Signatures signatures)
    : layout_(layout), signatures_(std::move(signatures)), known_(layout.fields.size()) {
  for (const PageNode& page : layout.pages) {
    page_numbers_.emplace(page.node.identity(), page.geometry.number);
    for (std::size_t index = 0; index < page.annotations.size(); ++index) {
      listings_.emplace(page.annotations[index].identity(), Listing{page.geometry.number, index});
    }
  }
  for (const FieldNode& field : layout.fields) {
    if (field.has_own_name) {
      ++uses_of_name_[field.name];
    } else if (field.parent) {
      with_widgets_.insert(*field.parent);
    }
  }
}

const std::shared_ptr<const Field>& FieldFacts::of(std::size_t index) {
  if (known_[index]) {
    return known_[index];
  }
  const FieldNode& node = layout_.fields[index];
  Field field{
      .name = node.name,
      .label = node.node["/TU"].text(),
      .value = text_for(node.value),
      .has_value = node.is_signature() ? !node.value.is_null() : !is_empty_value(node.value),
      .is_signature = node.is_signature(),
      .is_group = node.end > index + 1 && !with_widgets_.contains(index) && !is_widget(node.node),
      .is_read_only = (node.flags & 1) != 0,
      .is_plain = is_plain(node)};
  if (const auto found = signatures_.find(node.value.identity()); found != signatures_.end()) {
    field.signature = found->second;
  }
  for (std::size_t part = index; part < node.end; ++part) {
    add_widget(layout_.fields[part], field);
  }
  return known_[index] = std::make_shared<const Field>(std::move(field));
}

void FieldFacts::add_widget(const FieldNode& widget, Field& field) const {
  const auto [first, end] = listings_.equal_range(widget.node.identity());
  if (first == end && !is_widget(widget.node)) {
    return;
  }
  const std::size_t known_places = field.places.size();
  for (auto listing = first; listing != end; ++listing) {
    if (auto place =
            place_of(widget.node, layout_.page(listing->second.page), listing->second.index)) {
      field.places.push_back(*place);
    }
  }
  // Some viewers draw a widget that only names its page.
  const auto named = page_numbers_.find(widget.node["/P"].identity());
  if (first == end && named != page_numbers_.end()) {
    if (auto place = place_of(widget.node, layout_.page(named->second), std::nullopt)) {
      place->is_unsteady = true;
      field.places.push_back(*place);
    }
  }
  if (field.places.size() > known_places) {
    field.is_hidden = field.is_hidden || is_hidden(widget.node);
    field.draws = field.draws ||
                  may_draw(widget.node, !widget.is_signature() && !is_empty_value(widget.value));
  }
}

bool FieldFacts::is_plain(const FieldNode& field) const {
  const Node& node = field.node;
  // Viewers inherit by /Parent, and we by /Kids.
  const bool knows_its_parent =
      node["/Parent"].is_null() ||
      (field.parent && node["/Parent"].identity() == layout_.fields[*field.parent].node.identity());
  const bool is_one_of_a_kind =
      !field.has_own_name || (uses_of_name_.at(field.name) == 1 &&
                              !(field.parent && with_widgets_.contains(*field.parent)));
  return !has_action(node) && knows_its_parent && is_one_of_a_kind &&
         (is_widget(node) ? node["/Kids"].is_null() : node["/Subtype"].is_null());
}

}  // namespace belpic::evidence

#include "verifying/descriptions.hpp"

#include "base/text.hpp"

namespace belpic::verifying {
namespace {

using Sight = std::pair<Code, Message>;
using evidence::Difference;

Message called(const evidence::Field& field) {
  return trimmed(field.label).empty() ? field.name : per_face({field.name, field.label});
}

Sight sight_of_field(const Difference& one) {
  if (!one.was) {
    return {Code::field_added, sentence("the field {} was added", {called(*one.is)})};
  }
  const Message name = called(*one.was);
  if (!one.is) {
    return {Code::field_removed, sentence("the field {} was removed", {name})};
  }
  if (!one.has_new_value || one.was->is_signature || one.was->value == one.is->value) {
    return {Code::field_changed, sentence("the field {} was changed", {name})};
  }
  if (!one.was->has_value) {
    return {Code::field_filled,
            sentence("the field {} was filled in with {}", {name, one.is->value})};
  }
  return {Code::field_changed,
          one.is->has_value ? sentence("the field {} changed from {} to {}",
                                       {name, one.was->value, one.is->value})
                            : sentence("the field {} lost its value {}", {name, one.was->value})};
}

Sight sight_of_annotation(const Difference& one) {
  const std::string page = std::to_string(one.page);
  switch (one.edit) {
    case Difference::Edit::added:
      return {Code::note_added, one.subtype == "/Link"
                                    ? sentence("a link was added on page {}", {page})
                                    : sentence("a note was added on page {}", {page})};
    case Difference::Edit::removed:
      return {Code::note_removed,
              sentence("a note, link or field was removed from page {}", {page})};
    default:
      return {Code::note_changed, one.subtype == "/Link"
                                      ? sentence("a link on page {} was changed", {page})
                                      : sentence("a note on page {} was changed", {page})};
  }
}

Sight sight_of_page(const Difference& one) {
  Code code = Code::page_changed;
  if (one.key.empty()) {
    code = one.edit == Difference::Edit::added ? Code::page_added : Code::page_removed;
  }
  return {code, pages_described(code, one.page, one.page)};
}

Message setting_described(const std::string& key) {
  if (key == "/OCProperties") {
    return sentence("a layer was shown, hidden or changed");
  }
  if (key == "/Names" || key == "/AF" || key == "/OpenAction" || key == "/AA") {
    return sentence("an attachment, a link or a script was changed");
  }
  return key == "/Outlines"
             ? sentence("the bookmarks were changed")
             : per_face({sentence("the document's setting {} was changed", {key.substr(1)}),
                         sentence("a setting of the document was changed")});
}

Sight sight_of(const Difference& one) {
  using enum Difference::Part;
  switch (one.part) {
    case field: return sight_of_field(one);
    case annotation: return sight_of_annotation(one);
    case page: return sight_of_page(one);
    case annotation_order:
      return {Code::page_changed, pages_described(Code::page_changed, one.page, one.page)};
    case page_order: return {Code::pages_rearranged, sentence("the pages were rearranged")};
    case page_tree:
      return {Code::setting_changed,
              sentence("the size, order or fonts of the pages were changed")};
    case form:
    case form_resource:
      return {Code::setting_changed, sentence("the form's fonts or settings were changed")};
    case structure:
    case structure_entry:
      return {Code::setting_changed, sentence("what a screen reader would read out was changed")};
    case catalogue:
    case trailer: break;
  }
  return {Code::setting_changed, setting_described(one.key)};
}

}  // namespace

Finding described(const Difference& difference, Verdict verdict) {
  auto [code, reason] = sight_of(difference);
  return {code, verdict, std::move(reason)};
}

Message pages_described(Code code, int first, int last) {
  const std::vector<Message> run{std::to_string(first), std::to_string(last)};
  const bool is_one = first == last;
  switch (code) {
    case Code::page_added:
      return is_one ? sentence("page {} was added", {run[0]})
                    : sentence("pages {} to {} were added", run);
    case Code::page_removed:
      return is_one ? sentence("page {} was removed", {run[0]})
                    : sentence("pages {} to {} were removed", run);
    default:
      return is_one ? sentence("page {} was changed", {run[0]})
                    : sentence("pages {} to {} were changed", run);
  }
}

}  // namespace belpic::verifying

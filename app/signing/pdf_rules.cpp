#include "signing/pdf_rules.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "pdf/pages.hpp"
#include "pdf/revision.hpp"
#include "pdf/update.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

/// One without a box is meant to be invisible, and some programs mark it as hidden too.
bool is_hidden(const PdfObject& widget) {
  constexpr long long hidden_or_not_viewed = 2 + 32;
  return (integer_of(entry_of(widget, "/F")) & hidden_or_not_viewed) != 0 &&
         box_of(entry_of(widget, "/Rect"));
}

bool is_left_open(const FormField& field) {
  PdfObject value = field.value;
  const bool is_blank = value.isNull() || (value.isString() && trimmed(string_of(value)).empty()) ||
                        name_of(value) == "/Off" || (value.isArray() && items_of(value).empty());
  return field.is_required() && is_blank && field.is_terminal() && !field.is_signature() &&
         !std::ranges::all_of(field.widgets(), is_hidden);
}

Message labels_of(const std::vector<FormField>& fields) {
  constexpr std::size_t most_named = 5;
  std::vector<Message> labels;
  for (const FormField& field : std::span(fields).first(std::min(fields.size(), most_named))) {
    labels.emplace_back(field.label());
  }
  if (fields.size() > most_named) {
    labels.emplace_back(std::string("..."));
  }
  return listed(labels);
}

}  // namespace

DocumentRules::DocumentRules(PdfDocument& document, Addition addition) {
  if (document.is_locked()) {
    throw Failure(ErrorCode::bad_input,
                  document.needs_password()
                      ? sentence("the PDF needs a password")
                      : sentence("the PDF is encrypted in a way that belpic cannot open"));
  }
  document.check_offsets();
  fields_ = form_tree(document);
  is_signed_ = std::ranges::any_of(
      fields_, [](const FormField& field) { return field.is_signature() && field.has_value(); });
  if (addition == Addition::timestamp) {
    return;
  }
  const Protection protection(document);
  may_add_field_ = protection.allows_new_field();
  if (!protection.allows_filling() ||
      (!may_add_field_ && std::ranges::none_of(fields_, &FormField::is_empty_signature))) {
    refuse_as_locked(sentence("the PDF's protection does not allow signing"));
  }
  if (is_true(entry_of(document.catalogue(), "/NeedsRendering")) &&
      !entry_of(document.form(), "/XFA").isNull()) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the PDF is a dynamic XFA form, whose pages do not show what you would "
                           "sign; ask for an ordinary PDF"));
  }
  Revision values(document);
  permissions_.add(restrictions_of(values.catalogue()["/Perms"]["/DocMDP"], {}));
  for (const FormField& field : fields_) {
    if (field.is_signature() && field.has_value()) {
      const Value signature = Value::of(field.value);
      const Value holder = Value::of(field.object);
      permissions_.add(restrictions_of({values, signature}, {values, holder}));
    }
  }
  if (values.is_damaged()) {
    throw_damaged(document.last_damage());
  }
  if (permissions_.is_frozen()) {
    refuse_as_locked(
        sentence("the PDF is certified against changes, and a signature would break that"));
  }
}

std::string DocumentRules::name_for_new_field() const {
  if (!may_add_field_) {
    throw Failure(ErrorCode::bad_input,
                  per_face({sentence("the PDF's protection allows signing only in its own fields; "
                                     "name one with --field"),
                            sentence("the PDF's protection allows signing only in its own fields; "
                                     "choose one")}));
  }
  const auto name = free_name();
  if (!name) {
    refuse_as_locked(sentence(
        "an earlier signature locked the form, and a new signature field would break that"));
  }
  return *name;
}

std::optional<std::string> DocumentRules::free_name() const {
  constexpr std::size_t spare_names = 100;  // A lock may list names that no field has.
  for (std::size_t number = 1; number <= fields_.size() + spare_names; ++number) {
    if (std::string name = "Signature" + std::to_string(number);
        !permissions_.locks(name) && std::ranges::count(fields_, name, &FormField::name) == 0) {
      return name;
    }
  }
  return std::nullopt;
}

std::vector<FormField> DocumentRules::open_fields() const {
  std::vector<FormField> open;
  std::ranges::copy_if(fields_, std::back_inserter(open), [this](const FormField& field) {
    return field.is_empty_signature() && !obstacle_to(field);
  });
  return open;
}

FormField DocumentRules::open_field(const std::string& name) const {
  const auto named = std::ranges::find(fields_, name, &FormField::name);
  if (named == fields_.end() || !named->is_empty_signature()) {
    std::vector<std::string> names;
    std::ranges::transform(open_fields(), std::back_inserter(names), &FormField::name);
    throw Failure(ErrorCode::bad_input,
                  names.empty() ? sentence("the PDF has no empty signature field")
                                : sentence("'{}' is not an empty signature field; these are: {}",
                                           {name, joined(names, ", ")}));
  }
  if (const auto obstacle = obstacle_to(*named)) {
    refuse_as_locked(*obstacle);
  }
  return *named;
}

std::optional<Message> DocumentRules::notice_on_lock(const FormField& field) const {
  const PdfObject lock = entry_of(field.object, "/Lock");
  if (!PdfObject(lock).isDictionary()) {
    return std::nullopt;
  }
  const std::string action = name_of(entry_of(lock, "/Action"));
  Restrictions::Lock terms{action.empty() ? "/All" : action};
  std::ranges::transform(items_of(entry_of(lock, "/Fields")), std::back_inserter(terms.names),
                         string_of);
  Permissions after;
  after.add({.locks = {terms}});
  if (terms.action == "/All" ||
      integer_of(entry_of(lock, "/P")) == static_cast<int>(Latitude::nothing)) {
    return sentence(
        "your signature locks the document, so nobody can sign it after you; let the others sign "
        "first");
  }
  std::vector<Message> shut;
  for (const FormField& other : open_fields()) {
    if (other.name != field.name && after.locks(other.name)) {
      shut.emplace_back(other.label());
    }
  }
  return shut.empty() ? std::nullopt
                      : std::optional(sentence("your signature locks {}, so nobody can sign there "
                                               "after you; let them sign first",
                                               {listed(shut)}));
}

Notices DocumentRules::notices_on_gaps(bool adds_field) const {
  Notices notices;
  std::vector<FormField> blank;
  std::ranges::copy_if(fields_, std::back_inserter(blank), is_left_open);
  if (!blank.empty()) {
    notices.push_back(sentence(
        "the form requires these, and they are empty: {}; fill them in first", {labels_of(blank)}));
  }
  if (const std::vector<FormField> open = open_fields(); adds_field && !open.empty()) {
    notices.push_back(per_face(
        {sentence("this leaves a signature field empty: {}; to sign in it, add --field '{}'",
                  {labels_of(open), open.front().name}),
         sentence("this leaves a signature field empty: {}; to sign in it, choose it under Where",
                  {labels_of(open)})}));
  }
  return notices;
}

std::optional<Message> DocumentRules::obstacle_to(const FormField& field) const {
  if (permissions_.locks(field.name)) {
    return sentence("an earlier signature locked the field {}", {field.name});
  }
  if (field.is_read_only()) {
    return sentence("the field {} is read-only", {field.name});
  }
  if (std::ranges::all_of(field.widgets(), is_hidden)) {
    return sentence("the field {} is hidden", {field.name});
  }
  return std::nullopt;
}

void refuse_as_locked(const Message& why) {
  throw Failure(ErrorCode::bad_input,
                sentence("{}; ask the sender for a copy that can be signed", {why}));
}

std::optional<std::string> lock_reference(PdfDocument& document, const FormField& field) {
  PdfObject lock = entry_of(field.object, "/Lock");
  if (!lock.isDictionary()) {
    return std::nullopt;
  }
  PdfEntries terms{{"/Type", "/TransformParams"}, {"/V", "/1.2"}, {"/Action", "/All"}};
  for (const char* const key : {"/Action", "/Fields", "/P"}) {
    if (PdfObject value = lock.getKey(key); !value.isNull()) {
      terms[key] = value_text(value.shallowCopy());  // Readers want these in the signature itself.
    }
  }
  return '[' +
         dictionary_text({{"/Type", "/SigRef"},
                          {"/TransformMethod", "/FieldMDP"},
                          {"/TransformParams", dictionary_text(terms)},
                          {"/Data", document.catalogue().unparse()}}) +
         ']';
}

}  // namespace belpic::signing

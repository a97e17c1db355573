#include "verifying/rules.hpp"

#include <algorithm>

#include "verifying/descriptions.hpp"

// Each rule allows one thing, by the keys and the values that it names. Whether that covers or
// uncovers anything is seen afterwards, on the drawn page.
namespace belpic::verifying {
namespace {

using evidence::Difference;
using evidence::Field;
using Part = Difference::Part;
using Edit = Difference::Edit;
using Claim = std::optional<Finding>;

// Flags of an annotation, and then of a field.
constexpr std::uint64_t printed = 4;
constexpr std::uint64_t read_only_or_locked = 64 + 128;
constexpr std::uint64_t read_only = 1;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

bool is_entry(const Difference& one, Part part, std::initializer_list<std::string_view> keys) {
  return one.part == part && is_among(one.key, keys);
}

bool only_gains(const Difference& one, std::string_view key, std::uint64_t bits) {
  return is_entry(one, Part::field, {key}) && one.bits_cleared == 0 && (one.bits_set & ~bits) == 0;
}

bool is_new_field(const Difference& one) {
  return one.part == Part::field && !one.was && one.is->is_plain;
}

/// Not by a copy of an older signature, which would vouch for any picture.
bool is_signed_later(const Field& field, const Viewpoint& viewpoint) {
  return field.signature && field.signature->end > viewpoint.end;
}

bool holds_later_timestamp(const Field& field, const Viewpoint& viewpoint) {
  return is_signed_later(field, viewpoint) && field.signature && field.signature->is_timestamp;
}

bool hides_ink(const Difference& one, const Viewpoint& viewpoint) {
  const auto is_hidden_at = [&viewpoint](const evidence::Place& place) {
    const auto look = std::ranges::find(viewpoint.looks, place.page, &evidence::PageLook::page);
    return look != viewpoint.looks.end() &&
           std::ranges::any_of(look->spots, [&place](const evidence::Spot& spot) {
             return spot.effect >= evidence::Spot::Effect::covered &&
                    spot.area.overlaps(place.area);
           });
  };
  return std::ranges::any_of(one.places, is_hidden_at);
}

Claim unseen_if(bool applies) {
  return applies ? Claim({Code::only_additions, Verdict::valid}) : std::nullopt;
}

/// A signature that a lock or a certification forbids, if it is one.
Claim forbidden_signature(const Field& field, const Viewpoint& viewpoint) {
  if (viewpoint.permissions.locks(field.name)) {
    return Finding{
        Code::lock_broken, Verdict::invalid,
        field.has_value
            ? sentence("the field {} was signed although it was locked", {field.name})
            : sentence("the field {} was added although the form was locked", {field.name})};
  }
  if (viewpoint.permissions.is_frozen() && !holds_later_timestamp(field, viewpoint)) {
    return Finding{Code::lock_broken, Verdict::invalid,
                   sentence("a signature was added although the document was closed to changes")};
  }
  return std::nullopt;
}

Claim placed_signature(const Field& field) {
  return field.draws ? Finding{Code::signature_placed, Verdict::valid,
                               sentence("a signature was placed on page {}",
                                        {std::to_string(field.places.front().page)})}
                     : unseen_if(true);
}

/// Nothing here is shown, and archives add it for years to come.
Claim validation_data(const Difference& one, const Viewpoint& /*viewpoint*/) {
  return unseen_if(
      is_entry(one, Part::catalogue, {"/DSS", "/Extensions", "/Version", "/Metadata"}) ||
      is_entry(one, Part::trailer, {"/Info", "/ID"}));
}

/// Anybody can make a timestamp, so it may draw nothing. No lock keeps it out.
Claim document_timestamp(const Difference& one, const Viewpoint& viewpoint) {
  return unseen_if(is_new_field(one) && holds_later_timestamp(*one.is, viewpoint) &&
                   !one.is->draws);
}

/// What PDFBox, iText, Acrobat and others write whenever they save or sign.
Claim writers_own_entries(const Difference& one, const Viewpoint& /*viewpoint*/) {
  return unseen_if(is_entry(one, Part::page_tree, {"/ITXT"}) ||
                   is_entry(one, Part::trailer, {"/DocChecksum"}) ||
                   is_entry(one, Part::catalogue, {"/PieceInfo"}) ||
                   is_entry(one, Part::page, {"/Tabs", "/PieceInfo", "/LastModified"}) ||
                   is_entry(one, Part::form, {"/SigFlags"}));
}

/// The form's style and resources serve a new stamp, as long as nothing signed is drawn with them.
/// iText also spells out the defaults.
Claim form_resource(const Difference& one, const Viewpoint& /*viewpoint*/) {
  return unseen_if((one.part == Part::form_resource || is_entry(one, Part::form, {"/DA"})) &&
                   (!one.is_in_use || (one.edit == Edit::added && one.is_usual_default)));
}

/// It stands or falls with the annotation that it is for.
Claim structure_entry(const Difference& one, const Viewpoint& /*viewpoint*/) {
  return unseen_if(one.part == Part::structure_entry);
}

/// It only gives its kids a name, and they are judged themselves.
Claim new_group_of_fields(const Difference& one, const Viewpoint& /*viewpoint*/) {
  return unseen_if(is_new_field(one) && one.is->is_group && !one.is->has_value);
}

/// Only a signature that somebody answers for may draw unasked, and not on a certified document.
Claim new_signature_field(const Difference& one, const Viewpoint& viewpoint) {
  if (!is_new_field(one) || !one.is->is_signature || holds_later_timestamp(*one.is, viewpoint) ||
      (one.is->has_value && !is_signed_later(*one.is, viewpoint))) {
    return std::nullopt;
  }
  const Field& field = *one.is;
  if (Claim forbidden = forbidden_signature(field, viewpoint)) {
    return forbidden;
  }
  if (!field.places.empty() && !viewpoint.permissions.allows_new_stamp()) {
    return Finding{Code::lock_broken, Verdict::invalid,
                   sentence("a stamp was added on page {} although the author forbade that",
                            {std::to_string(field.places.front().page)})};
  }
  if (field.draws && !field.has_value) {
    return described(one, hides_ink(one, viewpoint) ? Verdict::invalid : Verdict::undecided);
  }
  return placed_signature(field);
}

/// An empty signature field gains its signature and stamp, and may lock itself and others. PDFBox
/// takes its box away for a signature that is not to show.
Claim signed_field(const Difference& one, const Viewpoint& viewpoint) {
  const bool is_its_entry = is_entry(one, Part::field, {"/V", "/AP", "/MK", "/DA"}) ||
                            (is_entry(one, Part::field, {"/Lock", "/P", "/StructParent", "/TU"}) &&
                             one.edit == Edit::added) ||
                            (is_entry(one, Part::field, {"/Rect"}) && one.is->places.empty()) ||
                            only_gains(one, "/F", printed | read_only_or_locked) ||
                            only_gains(one, "/Ff", read_only);
  if (!is_its_entry || !one.was->is_signature || one.was->has_value ||
      !is_signed_later(*one.is, viewpoint) ||
      (holds_later_timestamp(*one.is, viewpoint) && one.is->draws)) {
    return std::nullopt;
  }
  const Claim forbidden = forbidden_signature(*one.is, viewpoint);
  return forbidden ? forbidden : placed_signature(*one.is);
}

/// A later signer's lock makes other fields read-only, which shows nothing new.
Claim field_made_read_only(const Difference& one, const Viewpoint& viewpoint) {
  return unseen_if(
      (only_gains(one, "/Ff", read_only) || only_gains(one, "/F", read_only_or_locked)) &&
      !viewpoint.permissions.is_frozen());
}

/// Only a certification says that the signer expected a form to be filled in. Without one, a person
/// must say whether a blank was left on purpose; a value that was signed stays.
Claim filled_field(const Difference& one, const Viewpoint& viewpoint) {
  if (!is_entry(one, Part::field, {"/V", "/AP", "/AS", "/I"}) || !one.has_new_value ||
      one.was->is_signature || one.was->is_read_only) {
    return std::nullopt;
  }
  const pdf::Permissions& permissions = viewpoint.permissions;
  if (permissions.locks(one.was->name) || permissions.is_frozen()) {
    return Finding{Code::lock_broken, Verdict::invalid,
                   sentence("{} although it was locked", {described(one).reason})};
  }
  const Verdict unless_certified = one.was->has_value ? Verdict::invalid : Verdict::undecided;
  return described(one, permissions.allows_filling_in() ? Verdict::valid : unless_certified);
}

/// Programs draw a field anew when they save, but a new look could also show another value.
Claim redrawn_field(const Difference& one, const Viewpoint& viewpoint) {
  if (!is_entry(one, Part::field, {"/AP", "/AS"}) || one.has_new_value || one.was->is_signature) {
    return std::nullopt;
  }
  const pdf::Permissions& permissions = viewpoint.permissions;
  const bool may_be_filled_in = permissions.allows_filling_in() &&
                                !permissions.locks(one.was->name) && !one.was->is_read_only;
  const Verdict otherwise = hides_ink(one, viewpoint) ? Verdict::invalid : Verdict::undecided;
  return Finding{Code::field_redrawn, may_be_filled_in ? Verdict::valid : otherwise,
                 sentence("the field {} was drawn anew", {one.was->name})};
}

/// People do annotate signed files. Only a certification of level 3 says that the signer agrees.
Claim note(const Difference& one, const Viewpoint& viewpoint) {
  if (one.part != Part::annotation ||
      !is_among(one.subtype, {"/Text", "/FreeText", "/Line", "/Square", "/Circle", "/Polygon",
                              "/PolyLine", "/Highlight", "/Underline", "/Squiggly", "/StrikeOut",
                              "/Caret", "/Stamp", "/Ink", "/Popup", "/FileAttachment", "/Sound"})) {
    return std::nullopt;
  }
  const Verdict otherwise = hides_ink(one, viewpoint) ? Verdict::invalid : Verdict::undecided;
  return described(one, viewpoint.permissions.allows_notes() ? Verdict::valid : otherwise);
}

}  // namespace

Finding ruling_on(const Difference& difference, const Viewpoint& viewpoint) {
  for (const auto rule : {validation_data, document_timestamp, writers_own_entries, form_resource,
                          structure_entry, new_group_of_fields, new_signature_field, signed_field,
                          field_made_read_only, filled_field, redrawn_field, note}) {
    if (Claim claim = rule(difference, viewpoint)) {
      return std::move(*claim);
    }
  }
  return described(difference);
}

}  // namespace belpic::verifying

#include "identity/fields.hpp"

#include <array>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {
namespace {

// By tag. These are the names of eid-mw's SDK, which existing software searches for.
constexpr std::array<std::string_view, 32> identity_labels{
    "",
    "card_number",
    "chip_number",
    "validity_begin_date",
    "validity_end_date",
    "issuing_municipality",
    "national_number",
    "surname",
    "firstnames",
    "first_letter_of_third_given_name",
    "nationality",
    "location_of_birth",
    "date_of_birth",
    "gender",
    "nobility",
    "document_type",
    "special_status",
    "photo_hash",
    "duplicata",
    "special_organization",
    "member_of_family",
    "date_and_country_of_protection",
    "work_permit_mention",
    "employer_vat_1",
    "employer_vat_2",
    "regional_file_number",
    "basic_key_hash",
    "brexit_mention_1",
    "brexit_mention_2",
    "cardA_mention_1",
    "cardA_mention_2",
    "cardEU_start_date",
};

constexpr std::array<std::string_view, 4> address_labels{"", "address_street_and_number",
                                                         "address_zip", "address_municipality"};

template <class Tag>
std::string_view label_in(std::span<const std::string_view> labels, Tag tag) {
  const auto index = static_cast<std::size_t>(tag);
  return index < labels.size() ? labels[index] : "";
}

template <class Tag>
std::optional<Bytes> value_in(const std::map<Tag, Bytes>& fields, Tag tag) {
  const auto found = fields.find(tag);
  return found == fields.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

std::string_view label_of(IdentityTag tag) {
  return label_in(identity_labels, tag);
}

std::string_view label_of(AddressTag tag) {
  return label_in(address_labels, tag);
}

namespace identity {

const std::vector<Field>& labelled_fields() {
  static const std::vector<Field> fields = [] {
    std::vector<Field> all;
    const auto add = [&all](CardFile file, std::span<const std::string_view> labels) {
      for (std::size_t tag = 1; tag < labels.size(); ++tag) {
        all.push_back({file, static_cast<std::uint8_t>(tag), labels[tag]});
      }
    };
    add(CardFile::identity, identity_labels);
    add(CardFile::address, address_labels);
    return all;
  }();
  return fields;
}

const Field& field_named(std::string_view label) {
  std::string known;
  for (const Field& field : labelled_fields()) {
    if (field.label == label) {
      return field;
    }
    known.append(known.empty() ? "" : ", ").append(field.label);
  }
  throw Failure(ErrorCode::bad_input,
                sentence("there is no field '{}'; the fields are {}", {std::string(label), known}));
}

void HolderBuilder::add(const Field& field, Bytes value) {
  if (field.file == CardFile::identity) {
    identity_[IdentityTag{field.tag}] = std::move(value);
  } else {
    address_[AddressTag{field.tag}] = std::move(value);
  }
}

std::optional<Bytes> value_of(const Holder& holder, const Field& field) {
  return field.file == CardFile::identity ? value_in(holder.identity.raw(), IdentityTag{field.tag})
                                          : value_in(holder.address.raw(), AddressTag{field.tag});
}

}  // namespace identity
}  // namespace belpic

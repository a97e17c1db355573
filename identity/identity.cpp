#include "belpic/identity.hpp"

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "identity/dates.hpp"
#include "identity/tlv.hpp"

namespace belpic {
namespace {

template <class Tag>
std::map<Tag, Bytes> parse_fields(ByteView file, const char* if_damaged) {
  try {
    std::map<Tag, Bytes> fields;
    for (auto& [tag, value] : identity::parse_tlv(file).fields) {
      fields[Tag{tag}] = std::move(value);
    }
    return fields;
  } catch (const Error& error) {
    throw Failure(error.code(), sentence(if_damaged, {message_of(error)}));
  }
}

template <class Tag>
std::string text_in(const std::map<Tag, Bytes>& fields, Tag tag) {
  const auto found = fields.find(tag);
  return found == fields.end() ? "" : to_utf8(trimmed(text_of(found->second)));
}

template <class Code>
std::optional<Code> to_code(const std::string& text) {
  const auto number = parse_decimal(text);
  return number ? std::optional(Code{*number}) : std::nullopt;
}

}  // namespace

Identity Identity::parse(ByteView file) {
  return Identity(parse_fields<IdentityTag>(file, phrase("the identity file is damaged: {}")));
}

std::string Identity::text(IdentityTag tag) const {
  return text_in(raw_, tag);
}

std::optional<Date> Identity::date(IdentityTag tag) const {
  const std::string written = text(tag);
  const bool ends_in_country = tag == IdentityTag::date_and_country_of_protection;
  return identity::parse_card_date(ends_in_country ? written.substr(0, written.find('-'))
                                                   : written);
}

std::optional<NationalNumber> Identity::national_number() const {
  return NationalNumber::parse(text(IdentityTag::national_number));
}

std::optional<Gender> Identity::gender() const {
  const std::string letter = ascii_upper(text(IdentityTag::gender));
  if (letter == "M") {
    return Gender::male;
  }
  if (letter == "F" || letter == "V" || letter == "W") {
    return Gender::female;
  }
  return std::nullopt;
}

std::optional<DocumentType> Identity::document_type() const {
  return to_code<DocumentType>(text(IdentityTag::document_type));
}

std::optional<SpecialStatus> Identity::special_status() const {
  return to_code<SpecialStatus>(text(IdentityTag::special_status));
}

bool Identity::is_member_of_family() const {
  return raw_.contains(IdentityTag::member_of_family);  // present, though empty
}

Address Address::parse(ByteView file) {
  return Address(parse_fields<AddressTag>(file, phrase("the address file is damaged: {}")));
}

std::string Address::text(AddressTag tag) const {
  return text_in(raw_, tag);
}

}  // namespace belpic

#include "bdx118/fields.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "identity/dates.hpp"
#include "identity/fields.hpp"

namespace belpic::bdx118 {
namespace {

/// A surname, by the manual.
constexpr std::size_t longest_field = 110;

/// The first sixteen have the numbers of the identity file's tags, and the address follows.
identity::Field on_card(Field field) {
  const auto number = static_cast<std::uint8_t>(field);
  if (field <= Field::special_status) {
    return {CardFile::identity, number, belpic::label_of(IdentityTag{number})};
  }
  const auto tag = static_cast<std::uint8_t>(number - 16);
  return {CardFile::address, tag, belpic::label_of(AddressTag{tag})};
}

bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

}  // namespace

std::string_view label_of(Field field) {
  return is_reserved(field) ? "" : on_card(field).label;
}

bool is_reserved(Field field) {
  return field < Field::card_number || field > Field::municipality;
}

std::vector<Field> sent_fields(const Format& format) {
  std::vector<Field> fields = format.fields;
  std::erase_if(fields, is_reserved);
  return fields;
}

std::string data_of(const Holder& holder, Field field) {
  const Bytes value = identity::value_of(holder, on_card(field)).value_or(Bytes());
  return field == Field::chip_number ? to_hex(value) : std::string(text_of(value));
}

Holder to_holder(const std::vector<Field>& fields, const std::vector<std::string>& data) {
  identity::HolderBuilder holder;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const bool is_chip = fields[index] == Field::chip_number;
    holder.add(on_card(fields[index]),
               is_chip ? from_hex(data[index]) : to_bytes(view_of(data[index])));
  }
  return holder.build();
}

bool could_be(Field field, std::string_view data) {
  const std::string_view text = trimmed(data);
  const auto date = has_digit(text) ? identity::parse_card_date(text) : std::nullopt;
  switch (field) {
    case Field::card_number:
      return text.size() >= 9 && text.size() <= 12 && all_digits(text.substr(2));
    case Field::chip_number: return data.size() == 32 && is_hexadecimal(data);
    case Field::validity_begin_date:
    case Field::validity_end_date: return date && date->day && text.size() == 10;
    case Field::national_number: return text.size() == 11 && all_digits(text);
    case Field::birth_date: return date.has_value();
    case Field::third_name_initial: return text.size() <= 3 && !has_digit(text);
    case Field::gender: return text.size() <= 1 && !has_digit(text);
    case Field::document_type:
    case Field::special_status: return text.empty() || (text.size() <= 2 && all_digits(text));
    case Field::zip: return text.empty() || (text.size() <= 6 && has_digit(text));
    default:
      return data.size() <= longest_field && !date && !all_digits(text) &&
             (field != Field::surname || !text.empty());
  }
}

bool is_hexadecimal(std::string_view text) {
  return text.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
}

}  // namespace belpic::bdx118

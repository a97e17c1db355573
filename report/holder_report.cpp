#include "report/holder_report.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "report/translation.hpp"

namespace belpic::report {
namespace {

using Tag = IdentityTag;

enum class Shown { text, hex, date, number_code, letter_code, gender, national_number, flag };

struct Presentation {
  Tag tag;
  const char* caption;
  Shown as = Shown::text;
};

constexpr auto presentations = std::to_array<Presentation>({
    {Tag::surname, phrase("Surname")},
    {Tag::first_names, phrase("First names")},
    {Tag::third_name_initial, phrase("Third initial")},
    {Tag::nobility, phrase("Nobility")},
    {Tag::birth_date, phrase("Born on"), Shown::date},
    {Tag::birth_place, phrase("Born in")},
    {Tag::gender, phrase("Gender"), Shown::gender},
    {Tag::nationality, phrase("Nationality")},
    {Tag::national_number, phrase("National number"), Shown::national_number},
    {Tag::special_status, phrase("Special status"), Shown::number_code},
    {Tag::document_type, phrase("Document"), Shown::number_code},
    {Tag::card_number, phrase("Card number")},
    {Tag::chip_number, phrase("Chip number"), Shown::hex},
    {Tag::issuing_municipality, phrase("Issued in")},
    {Tag::validity_begin_date, phrase("Valid from"), Shown::date},
    {Tag::validity_end_date, phrase("Valid until"), Shown::date},
    {Tag::duplicate, phrase("Duplicate")},
    {Tag::special_organization, phrase("Organisation"), Shown::number_code},
    {Tag::member_of_family, phrase("Family member"), Shown::flag},
    {Tag::date_and_country_of_protection, phrase("Protection")},
    {Tag::work_permit_mention, phrase("Work permit"), Shown::letter_code},
    {Tag::employer_vat_1, phrase("Employer's VAT number")},
    {Tag::employer_vat_2, phrase("Second VAT number")},
    {Tag::regional_file_number, phrase("Regional file")},
    {Tag::brexit_mention_1, phrase("Brexit mention"), Shown::letter_code},
    {Tag::brexit_mention_2, phrase("Second Brexit mention"), Shown::letter_code},
    {Tag::card_a_mention_1, phrase("Card A mention"), Shown::letter_code},
    {Tag::card_a_mention_2, phrase("Second card A mention"), Shown::letter_code},
    {Tag::card_eu_start_date, phrase("Registered since"), Shown::date},
    {Tag::photo_hash, "", Shown::hex},
    {Tag::basic_key_hash, "", Shown::hex},
});

std::vector<Row> code_rows(const Identity& identity, const Presentation& field, Row row) {
  const std::string meaning(identity.meaning(field.tag));
  if (field.as == Shown::number_code) {
    const auto number = parse_decimal(identity.text(field.tag));
    row.value = number ? Row::Value(*number) : Row::Value();
  }
  if (!row.text.empty()) {
    row.text = meaning.empty() ? sentence("unknown code {}", {row.text}) : sentence(meaning);
  }
  return {row, {row.key + "_meaning", meaning.empty() ? Row::Value() : meaning}};
}

std::vector<Row> national_number_rows(const Identity& identity, Row row) {
  const auto number = identity.national_number();
  const bool valid = number && number->has_valid_check();
  row.text = number ? number->formatted() : row.text;
  if (!valid && !row.text.empty()) {
    row.text = sentence("{} (its check digits are wrong)", {row.text});
  }
  return {row, {"national_number_valid", valid}};
}

const char* caption_of(const Identity& identity, const Presentation& field) {
  const int type = parse_decimal(identity.text(Tag::document_type)).value_or(0);
  const bool is_eu_plus = type == 32 || type == 62;
  return field.tag == Tag::card_eu_start_date && is_eu_plus ? phrase("Permanent residence since")
                                                            : field.caption;
}

std::vector<Row> rows_of(const Identity& identity, const Presentation& field) {
  const std::string key(label_of(field.tag));
  const std::string text = identity.text(field.tag);
  const Row plain = text_row(key, field.caption, text);
  switch (field.as) {
    case Shown::hex: return {text_row(key, field.caption, to_hex(identity.raw().at(field.tag)))};
    case Shown::date:
      return {date_row(key, caption_of(identity, field), identity.date(field.tag), text),
              {key + "_text", text}};
    case Shown::number_code:
    case Shown::letter_code: return code_rows(identity, field, plain);
    case Shown::gender: return {gender_row(identity.gender(), text)};
    case Shown::national_number: return national_number_rows(identity, plain);
    case Shown::flag: return {{key, true, field.caption, phrase("yes")}};
    default: return {plain};
  }
}

/// A newer card's fields are shown by their number.
template <class File>
void add_unlabelled(const File& file, std::vector<Row>& rows) {
  for (const auto& [tag, value] : file.raw()) {
    if (const int number = static_cast<int>(tag); number != 0 && label_of(tag).empty()) {
      rows.push_back({.caption = sentence("Field {}", {std::to_string(number)}),
                      .text = is_utf8(text_of(value)) ? file.text(tag) : to_hex(value)});
    }
  }
}

template <class File>
Section raw_section(const char* key, const File& file) {
  Section section{key};
  for (const auto& [tag, value] : file.raw()) {
    section.rows.push_back({std::to_string(static_cast<int>(tag)), to_hex(value)});
  }
  return section;
}

}  // namespace

std::vector<Section> holder_sections(const Holder& holder) {
  Section identity{"identity", phrase("Identity")};
  for (const Presentation& field : presentations) {
    if (holder.identity.raw().contains(field.tag)) {
      std::ranges::move(rows_of(holder.identity, field), std::back_inserter(identity.rows));
    }
  }
  add_unlabelled(holder.identity, identity.rows);

  Section address{"address", phrase("Address")};
  for (const auto& [tag, caption] : {std::pair(AddressTag::street_and_number, phrase("Street")),
                                     std::pair(AddressTag::zip, phrase("Postal code")),
                                     std::pair(AddressTag::municipality, phrase("Municipality"))}) {
    if (holder.address.raw().contains(tag)) {
      address.rows.push_back(
          text_row(std::string(label_of(tag)), caption, holder.address.text(tag)));
    }
  }
  add_unlabelled(holder.address, address.rows);
  return {identity, address};
}

std::vector<Section> raw_sections(const Holder& holder) {
  return {raw_section("raw_identity", holder.identity), raw_section("raw_address", holder.address)};
}

Report unverified_report(const Holder& holder) {
  Report card{.sections = holder_sections(holder),
              .verdict = tr("Unverified: a BDX118 checks no signature.") + '\n'};
  card.sections.push_back({.rows = {{"verified", false}}});
  return card;
}

Row gender_row(std::optional<Gender> gender, const std::string& as_written) {
  if (!gender) {
    return {"gender", {}, phrase("Gender"), as_written};
  }
  const bool female = gender == Gender::female;
  return {"gender", std::string(female ? "F" : "M"), phrase("Gender"),
          female ? phrase("female") : phrase("male")};
}

}  // namespace belpic::report

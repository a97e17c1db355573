#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "belpic/bytes.hpp"
#include "belpic/date.hpp"
#include "belpic/national_number.hpp"

// The enumerations here are open: a newer card's tag or code is kept as its number.
namespace belpic {

enum class IdentityTag : std::uint8_t {
  version,
  card_number,
  chip_number,
  validity_begin_date,
  validity_end_date,
  issuing_municipality,
  national_number,
  surname,
  first_names,
  third_name_initial,
  nationality,
  birth_place,
  birth_date,
  gender,
  nobility,
  document_type,
  special_status,
  photo_hash,
  duplicate,
  special_organization,
  member_of_family,
  date_and_country_of_protection,
  work_permit_mention,
  employer_vat_1,
  employer_vat_2,
  regional_file_number,
  basic_key_hash,
  brexit_mention_1,
  brexit_mention_2,
  card_a_mention_1,
  card_a_mention_2,
  card_eu_start_date,
};

enum class AddressTag : std::uint8_t { version, street_and_number, zip, municipality };

enum class DocumentType : int { belgian_citizen = 1, kids = 6, bootstrap = 7, authorisation = 8 };

enum class SpecialStatus : int {
  none,
  white_cane,
  extended_minority,
  white_cane_and_extended_minority,
  yellow_cane,
  yellow_cane_and_extended_minority,
};

enum class Gender { male, female };

/// The name of a field in data objects, JSON and `--fields`. Empty for a tag that has none.
[[nodiscard]] BELPIC_API std::string_view label_of(IdentityTag tag);
[[nodiscard]] BELPIC_API std::string_view label_of(AddressTag tag);

/// The identity file. Text comes as UTF-8 without padding, and is empty for an absent field. It is
/// whatever the card holds: escape it before it goes into a page or a terminal.
class BELPIC_API Identity {
 public:
  using Fields = std::map<IdentityTag, Bytes>;

  Identity() = default;
  explicit Identity(Fields raw) : raw_(std::move(raw)) {}

  /// Throws `bad_input`.
  [[nodiscard]] static Identity parse(ByteView file);

  /// Every field as it is on the card.
  [[nodiscard]] const Fields& raw() const { return raw_; }
  [[nodiscard]] std::string text(IdentityTag tag) const;

  /// What the code in a field stands for, in English. Empty if that is not known.
  [[nodiscard]] std::string_view meaning(IdentityTag tag) const;

  /// A field read as a date. Empty if it is absent or no date.
  [[nodiscard]] std::optional<Date> date(IdentityTag tag) const;

  [[nodiscard]] std::string surname() const { return text(IdentityTag::surname); }
  [[nodiscard]] std::string first_names() const { return text(IdentityTag::first_names); }
  [[nodiscard]] std::optional<Date> birth_date() const { return date(IdentityTag::birth_date); }
  [[nodiscard]] std::optional<NationalNumber> national_number() const;
  [[nodiscard]] std::optional<Gender> gender() const;
  [[nodiscard]] std::optional<DocumentType> document_type() const;
  [[nodiscard]] std::optional<SpecialStatus> special_status() const;
  [[nodiscard]] bool is_member_of_family() const;

  bool operator==(const Identity&) const = default;

 private:
  Fields raw_;
};

/// The address file, under the same terms as `Identity`.
class BELPIC_API Address {
 public:
  using Fields = std::map<AddressTag, Bytes>;

  Address() = default;
  explicit Address(Fields raw) : raw_(std::move(raw)) {}

  /// Throws `bad_input`.
  [[nodiscard]] static Address parse(ByteView file);

  [[nodiscard]] const Fields& raw() const { return raw_; }
  [[nodiscard]] std::string text(AddressTag tag) const;

  [[nodiscard]] std::string street_and_number() const {
    return text(AddressTag::street_and_number);
  }
  [[nodiscard]] std::string zip() const { return text(AddressTag::zip); }
  [[nodiscard]] std::string municipality() const { return text(AddressTag::municipality); }

  bool operator==(const Address&) const = default;

 private:
  Fields raw_;
};

/// Some or all of the fields of both files.
struct Holder {
  Identity identity;
  Address address;

  bool operator==(const Holder&) const = default;
};

}  // namespace belpic

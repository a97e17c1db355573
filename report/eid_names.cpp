#include "report/eid_names.hpp"

#include "base/text.hpp"

namespace belpic::report::eid {
namespace {

using Field = IdentityTag;

constexpr auto all_places = std::to_array<Place>({
    {Field::national_number, "identity", "@nationalnumber", Form::text, true},
    {Field::birth_date, "identity", "@dateofbirth", Form::date, true},
    {Field::gender, "identity", "@gender", Form::word, true},
    {Field::nobility, "identity", "@noblecondition"},
    {Field::special_status, "identity", "@specialstatus", Form::word},
    {Field::duplicate, "identity", "@duplicate"},
    {Field::member_of_family, "identity", "@memberoffamily", Form::flag},
    {Field::date_and_country_of_protection, "identity", "@dateandcountryofprotection",
     Form::protection},
    {Field::surname, "identity", "name", Form::text, true},
    {Field::first_names, "identity", "firstname", Form::text, true},
    {Field::third_name_initial, "identity", "middlenames"},
    {Field::nationality, "identity", "nationality", Form::text, true},
    {Field::birth_place, "identity", "placeofbirth", Form::text, true},
    {Field::document_type, "card", "@documenttype", Form::word, true},
    {Field::card_number, "card", "@cardnumber", Form::text, true},
    {Field::chip_number, "card", "@chipnumber", Form::hex, true},
    {Field::validity_begin_date, "card", "@validitydatebegin", Form::date, true},
    {Field::validity_end_date, "card", "@validitydateend", Form::date, true},
    {Field::issuing_municipality, "card", "deliverymunicipality", Form::text, true},
    {Field::work_permit_mention, "card/workpermit", "@mention", Form::word},
    {Field::employer_vat_1, "card/workpermit", "@vat1"},
    {Field::employer_vat_2, "card/workpermit", "@vat2"},
    {Field::regional_file_number, "card/workpermit", "@regionalfile"},
    {Field::brexit_mention_1, "card/brexit", "@mention1", Form::word},
    {Field::brexit_mention_2, "card/brexit", "@mention2", Form::word},
    {Field::card_a_mention_1, "card/cardA", "@mentions1", Form::word},
    {Field::card_a_mention_2, "card/cardA", "@mentions2", Form::word},
});

struct Spelling {
  Field tag;
  std::string_view code;
  std::string_view word;
};

constexpr Field special_status = Field::special_status;
constexpr Field document_type = Field::document_type;
constexpr Field work_permit = Field::work_permit_mention;
constexpr Field card_a = Field::card_a_mention_1;

/// The first code for a word is the one that is read back.
constexpr auto spellings = std::to_array<Spelling>({
    {Field::gender, "M", "male"},
    {Field::gender, "F", "female"},
    {Field::gender, "V", "female"},
    {Field::gender, "W", "female"},
    {Field::gender, "", "unknown"},
    {special_status, "0", "NO_STATUS"},
    {special_status, "1", "WHITE_CANE"},
    {special_status, "2", "EXTENDED_MINORITY"},
    {special_status, "3", "WHITE_CANE_EXTENDED_MINORITY"},
    {special_status, "4", "YELLOW_CANE"},
    {special_status, "5", "YELLOW_CANE_EXTENDED_MINORITY"},
    {document_type, "1", "belgian_citizen"},
    {document_type, "6", "kids_card"},
    {document_type, "7", "bootstrap_card"},
    {document_type, "8", "habilitation_card"},
    {document_type, "11", "foreigner_a"},
    {document_type, "12", "foreigner_b"},
    {document_type, "13", "foreigner_c"},
    {document_type, "14", "foreigner_d"},
    {document_type, "15", "foreigner_e"},
    {document_type, "16", "foreigner_e_plus"},
    {document_type, "17", "foreigner_f"},
    {document_type, "18", "foreigner_f_plus"},
    {document_type, "19", "european_blue_card_h"},
    {document_type, "20", "ict_i"},
    {document_type, "21", "mobile_ict_j"},
    {document_type, "22", "foreigner_m"},
    {document_type, "23", "foreigner_n"},
    {document_type, "27", "foreigner_k"},
    {document_type, "28", "foreigner_l"},
    {document_type, "31", "foreigner_eu"},
    {document_type, "32", "foreigner_eu_plus"},
    {document_type, "33", "foreigner_A"},
    {document_type, "34", "foreigner_B"},
    {document_type, "35", "foreigner_F"},
    {document_type, "36", "foreigner_F_plus"},
    {document_type, "61", "kids_foreigner_eu"},
    {document_type, "62", "kids_foreigner_eu_plus"},
    {document_type, "63", "kids_foreigner_A"},
    {document_type, "64", "kids_foreigner_B"},
    {document_type, "65", "kids_foreigner_K"},
    {document_type, "66", "kids_foreigner_L"},
    {document_type, "67", "kids_foreigner_F"},
    {document_type, "68", "kids_foreigner_F_plus"},
    {document_type, "69", "kids_foreigner_M"},
    {work_permit, "7", "unlimited"},
    {work_permit, "8", "limited"},
    {work_permit, "9", "no"},
    {work_permit, "A", "seasonal worker"},
    {Field::brexit_mention_1, "B", "Article 18(1) Agreement"},
    {Field::brexit_mention_2, "C", "Permanent stay"},
    {card_a, "A", "Seasonal worker"},
    {card_a, "D", "Student"},
    {card_a, "E", "Pupil"},
    {card_a, "F", "Intern"},
    {card_a, "G", "Volunteer"},
    {card_a, "H", "Au pair"},
    {card_a, "I", "Researcher mobility"},
    {card_a, "J", "Job search"},
    {Field::card_a_mention_2, "K", "Mobility program"},
});

}  // namespace

std::span<const Place> places() {
  return all_places;
}

std::string word_for_code(IdentityTag tag, std::string code) {
  if (const auto number = parse_decimal(code)) {
    code = std::to_string(*number);  // cards write both 1 and 01
  }
  for (const Spelling& known : spellings) {
    if (known.tag == tag && known.code == code) {
      return std::string(known.word);
    }
  }
  return tag == Field::gender ? "unknown" : code;
}

std::string code_for_word(IdentityTag tag, const std::string& word) {
  for (const Spelling& known : spellings) {
    if (known.tag == tag && known.word == word) {
      return std::string(known.code);
    }
  }
  return word;
}

}  // namespace belpic::report::eid

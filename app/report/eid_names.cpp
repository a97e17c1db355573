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

/// `code=word`, with commas between them. The first code for a word is the one that is read back.
std::string_view spellings(Field tag) {
  switch (tag) {
    case Field::gender: return "M=male,F=female,V=female,W=female,=unknown";
    case Field::special_status:
      return "0=NO_STATUS,1=WHITE_CANE,2=EXTENDED_MINORITY,3=WHITE_CANE_EXTENDED_MINORITY,4=YELLOW_"
             "CANE,5=YELLOW_CANE_EXTENDED_MINORITY";
    case Field::document_type:
      return "1=belgian_citizen,6=kids_card,7=bootstrap_card,8=habilitation_card,11=foreigner_a,12="
             "foreigner_b,13=foreigner_c,"
             "14=foreigner_d,15=foreigner_e,16=foreigner_e_plus,17=foreigner_f,18=foreigner_f_plus,"
             "19=european_blue_card_h,20=ict_i,"
             "21=mobile_ict_j,22=foreigner_m,23=foreigner_n,27=foreigner_k,28=foreigner_l,31="
             "foreigner_eu,32=foreigner_eu_plus,"
             "33=foreigner_A,34=foreigner_B,35=foreigner_F,36=foreigner_F_plus,61=kids_foreigner_"
             "eu,62=kids_foreigner_eu_plus,"
             "63=kids_foreigner_A,64=kids_foreigner_B,65=kids_foreigner_K,66=kids_foreigner_L,67="
             "kids_foreigner_F,"
             "68=kids_foreigner_F_plus,69=kids_foreigner_M";
    case Field::work_permit_mention: return "7=unlimited,8=limited,9=no,A=seasonal worker";
    case Field::brexit_mention_1: return "B=Article 18(1) Agreement";
    case Field::brexit_mention_2: return "C=Permanent stay";
    case Field::card_a_mention_1:
      return "A=Seasonal worker,D=Student,E=Pupil,F=Intern,G=Volunteer,H=Au pair,I=Researcher "
             "mobility,J=Job search";
    case Field::card_a_mention_2: return "K=Mobility program";
    default: return {};
  }
}

}  // namespace

std::span<const Place> places() {
  return all_places;
}

std::string word_for_code(IdentityTag tag, std::string code) {
  if (const auto number = parse_decimal(code)) {
    code = std::to_string(*number);  // cards write both 1 and 01
  }
  for (const std::string_view pair : split(spellings(tag), ",")) {
    if (pair.starts_with(code + '=')) {
      return std::string(pair.substr(code.size() + 1));
    }
  }
  return tag == Field::gender ? "unknown" : code;
}

std::string code_for_word(IdentityTag tag, const std::string& word) {
  for (const std::string_view pair : split(spellings(tag), ",")) {
    if (pair.ends_with('=' + word)) {
      return std::string(pair.substr(0, pair.find('=')));
    }
  }
  return word;
}

}  // namespace belpic::report::eid

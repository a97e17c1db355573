#pragma once

#include <array>
#include <map>
#include <span>

#include "belpic/card_file.hpp"
#include "belpic/identity.hpp"

// Where version 4 puts each field, and how it spells it. For this layer's own sources.
namespace belpic::report::eid {

enum class Form { text, date, hex, word, flag, protection };

struct Place {
  IdentityTag tag;
  const char* parent;  ///< A path below the root.
  const char* name;    ///< With `@` before it for an attribute.
  Form form = Form::text;
  bool is_required = false;
};

/// In the order of the schema.
[[nodiscard]] std::span<const Place> places();

inline constexpr std::array<std::pair<AddressTag, const char*>, 3> address_names{
    {{AddressTag::street_and_number, "streetandnumber"},
     {AddressTag::zip, "zip"},
     {AddressTag::municipality, "municipality"}}};

inline constexpr std::array<std::pair<CardFile, const char*>, 5> certificate_names{
    {{CardFile::root_certificate, "root"},
     {CardFile::ca_certificate, "citizenca"},
     {CardFile::authentication_certificate, "authentication"},
     {CardFile::signature_certificate, "signing"},
     {CardFile::register_certificate, "rrn"}}};

/// The viewer's word for a code on the card, and back. What is not known stays as it is.
[[nodiscard]] std::string word_for_code(IdentityTag tag, std::string code);
[[nodiscard]] std::string code_for_word(IdentityTag tag, const std::string& word);

/// The card's files in a binary version 3 file. Throws `bad_input`.
[[nodiscard]] std::map<CardFile, Bytes> files_in_binary(ByteView contents);

}  // namespace belpic::report::eid

#include <algorithm>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"
#include "crypto/encoding.hpp"
#include "report/eid_file.hpp"
#include "report/eid_names.hpp"

namespace belpic::report {
namespace {

/// A card has about 45. This also bounds the depth.
constexpr std::ptrdiff_t max_eid_tags = 400;
constexpr std::size_t max_field_size = 1000;

[[noreturn]] void reject_eid(const Message& why) {
  throw Failure(ErrorCode::bad_input, sentence("not a file of the eID Viewer: {}", {why}));
}

std::optional<std::string> text_in(const pugi::xml_node& parent, const char* name) {
  if (*name != '@' && !parent.child(name).next_sibling(name).empty()) {
    reject_eid(sentence("<{}> occurs twice", {name}));
  }
  const bool is_absent =
      *name == '@' ? parent.attribute(name + 1).empty() : parent.child(name).empty();
  const char* const text =
      *name == '@' ? parent.attribute(name + 1).value() : parent.child(name).text().get();
  return is_absent ? std::nullopt : std::optional(std::string(trimmed(text)));
}

std::string dotted(const std::string& digits) {
  return digits.size() == 8 && all_digits(digits)
             ? digits.substr(6) + '.' + digits.substr(4, 2) + '.' + digits.substr(0, 4)
             : digits;
}

std::optional<std::string> as_on_card(const eid::Place& place, const std::string& text) {
  switch (place.form) {
    case eid::Form::date: return dotted(text);
    case eid::Form::hex: return std::string(text_of(from_hex(text)));
    case eid::Form::word: return eid::code_for_word(place.tag, text);
    case eid::Form::flag: return text == "0" || text == "false" ? std::nullopt : std::optional("");
    case eid::Form::protection:
      return text.size() == 10 ? dotted(text.substr(0, 8)) + '-' + text.substr(8) : text;
    default: return text;
  }
}

template <class Tag>
void add_field(Bytes& file, Tag tag, const std::optional<std::string>& value) {
  if (!value) {
    return;
  }
  if (value->size() > max_field_size) {
    reject_eid(sentence("a field is longer than the limit of 1000 bytes"));
  }
  file.push_back(static_cast<std::uint8_t>(tag));
  file.insert(file.end(), value->size() / 255, 0xFF);
  file.push_back(static_cast<std::uint8_t>(value->size() % 255));
  append(file, view_of(*value));
}

std::map<CardFile, Bytes> files_in_tree(const pugi::xml_node& root) {
  std::map<CardFile, Bytes> files;
  for (const eid::Place& place : eid::places()) {
    const auto text = text_in(root.first_element_by_path(place.parent), place.name);
    // The schema gives this an attribute, and the viewer's code an element.
    const auto other = place.form == eid::Form::protection
                           ? text_in(root.child("card"), "protection_date_country")
                           : std::nullopt;
    add_field(files[CardFile::identity], place.tag, text ? as_on_card(place, *text) : other);
  }
  for (const auto& [tag, name] : eid::address_names) {
    add_field(files[CardFile::address], tag, text_in(root.child("address"), name));
  }
  const auto add_encoded = [&](CardFile file, const char* parent, const char* name) {
    const auto bytes = crypto::from_base64(text_in(root.child(parent), name).value_or(""));
    if (!bytes) {
      reject_eid(sentence("<{}> is not Base64", {name}));
    }
    if (!bytes->empty()) {
      files[file] = *bytes;
    }
  };
  add_encoded(CardFile::photo, "identity", "photo");
  for (const auto& [file, name] : eid::certificate_names) {
    add_encoded(file, "certificates", name);
  }
  return files;
}

std::optional<std::uint8_t> graphics_version_in(const pugi::xml_node& root) {
  const std::string digits = ascii_upper(text_in(root, "@graphpersoversion").value_or(""));
  return digits.size() == 2 && without(digits, "0123456789ABCDEF").empty()
             ? std::optional(from_hex(digits).front())
             : std::nullopt;
}

Source source_in_xml(const std::string& xml) {
  pugi::xml_document tree;
  if (const auto refusal = load_xml(tree, xml, max_eid_tags,
                                    phrase("it is neither binary version 3 nor sound XML ({})"))) {
    reject_eid(*refusal);
  }
  if (tree.child("eid").child("identity").empty()) {
    reject_eid(sentence("it has no <eid> with an <identity>"));
  }
  return {Card::from_files(files_in_tree(tree.child("eid"))), true,
          graphics_version_in(tree.child("eid"))};
}

}  // namespace

Source parse_eid(ByteView contents) {
  if (contents.size() >= 2 && contents[0] == 0 && contents[1] == 1) {
    return {Card::from_files(eid::files_in_binary(contents))};
  }
  return source_in_xml(to_utf8(unwrap_text_file(text_of(contents))));
}

}  // namespace belpic::report

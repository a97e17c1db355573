#include <sstream>

#include <pugixml.hpp>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/encoding.hpp"
#include "report/eid_file.hpp"
#include "report/eid_names.hpp"

namespace belpic::report {
namespace {

std::string eight_digits(const Date& date) {
  return zero_padded(date.year, 4) + zero_padded(date.month.value_or(0), 2) +
         zero_padded(date.day.value_or(0), 2);
}

std::string spelled(const Identity& identity, const eid::Place& place) {
  std::string text = identity.text(place.tag);
  const auto date = identity.date(place.tag);
  switch (place.form) {
    case eid::Form::date: return eight_digits(date.value_or(Date()));
    case eid::Form::hex:
      return identity.raw().contains(place.tag) ? to_hex(identity.raw().at(place.tag)) : "";
    case eid::Form::word: return eid::word_for_code(place.tag, text);
    case eid::Form::flag: return identity.is_member_of_family() ? "1" : "";
    case eid::Form::protection:
      return date ? eight_digits(*date) + text.substr(text.find('-') + 1) : text;
    default: return text;
  }
}

pugi::xml_node element_at(pugi::xml_node node, std::string_view path) {
  for (const std::string_view step : split(path, "/")) {
    const std::string name(step);
    node = node.child(name.c_str()).empty() ? node.append_child(name.c_str())
                                            : node.child(name.c_str());
  }
  return node;
}

/// XML has no way to write a control character.
void put_text(pugi::xml_node parent, const char* name, const std::string& text) {
  const std::string safe = replace_all(replace_all(printable(text), "\uFFFE", ""), "\uFFFF", "");
  *name == '@' ? parent.append_attribute(name + 1).set_value(safe.c_str())
               : parent.append_child(name).text().set(safe.c_str());
}

}  // namespace

std::string to_eid(const Reading& reading) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("eid");
  for (const eid::Place& place : eid::places()) {
    if (const std::string text = spelled(reading.holder.identity, place);
        place.is_required || !text.empty()) {
      put_text(element_at(root, place.parent), place.name, text);
    }
  }
  put_text(root.child("identity"), "photo", crypto::to_base64(reading.photo.value_or(Bytes())));
  // Older viewers refuse a version that they do not know, so it is no higher than it must be.
  const char* const usual = reading.graphics_version ? "4.4" : "4.3";
  put_text(root, "@version", root.child("card").child("cardA").empty() ? usual : "4.5");
  if (reading.graphics_version) {
    put_text(root, "@graphpersoversion", to_hex(Bytes{*reading.graphics_version}));
  }
  for (const auto& [tag, name] : eid::address_names) {
    put_text(element_at(root, "address"), name, reading.holder.address.text(tag));
  }
  for (const auto& [file, name] : eid::certificate_names) {
    const auto found = reading.certificates.find(file);
    const bool is_optional =
        file == CardFile::authentication_certificate || file == CardFile::signature_certificate;
    if (found != reading.certificates.end() || !is_optional) {
      put_text(element_at(root, "certificates"), name,
               found == reading.certificates.end() ? "" : crypto::to_base64(found->second.der));
    }
  }
  // The viewer swallows the node that follows an empty tag.
  std::ostringstream xml;
  xml << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(
      xml, "", pugi::format_raw | pugi::format_no_declaration | pugi::format_no_empty_element_tags);
  return xml.str() + '\n';
}

}  // namespace belpic::report

#include "isiplus/document.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"
#include "crypto/digest.hpp"
#include "crypto/encoding.hpp"
#include "identity/dates.hpp"

namespace belpic::isiplus {
namespace {

/// A card has 24. This also bounds the depth.
constexpr std::ptrdiff_t max_tags = 200;

[[noreturn]] void reject_document(const Message& why) {
  throw Failure(ErrorCode::bad_input, sentence("not an ISI+ Data Matrix: {}", {why}));
}

// What the hash is made of: the root without <i>, and without white space between elements. It is
// cut from the text, because writing the tree out again could escape an apostrophe differently.
std::string hashed_text(std::string_view xml) {
  xml.remove_prefix(std::min(xml.find("<isi"), xml.size()));
  std::string text;
  for (bool in_hash = false, after_start_tag = false; xml.find('>') != std::string_view::npos;) {
    const std::size_t open = std::min(xml.find('<'), xml.size());
    const std::string_view between = xml.substr(0, open);
    const std::string_view tag = xml.substr(open, xml.find('>', open) - open + 1);
    const bool is_end_tag = tag.starts_with("</");
    const bool is_value = (after_start_tag && is_end_tag) || !trimmed(between).empty();
    text += is_value && !in_hash ? between : "";
    in_hash = in_hash || tag == "<i>";
    text += in_hash ? "" : tag;
    in_hash = in_hash && tag != "</i>";
    after_start_tag = !is_end_tag && !tag.ends_with("/>");
    xml.remove_prefix(tag.starts_with("</isi") || tag.empty() ? xml.size() : open + tag.size());
  }
  return text;
}

std::string text_at(const pugi::xml_node& parent, const char* name) {
  const pugi::xml_node element = parent.child(name);
  if (!element.next_sibling(name).empty()) {
    reject_document(sentence("<{}> occurs twice", {name}));
  }
  return to_utf8(trimmed(element.child_value()));
}

/// `1973-06-11`, `1973-06` or `1973`, perhaps with a time or a zone behind it.
std::optional<Date> parse_iso_date(std::string_view text) {
  const auto parts = split(text.substr(0, 10), "-");
  if (parts.empty() || parts.front().size() != 4) {
    return std::nullopt;
  }
  const auto part = [&](std::size_t index) {
    return index < parts.size() ? parse_decimal(parts[index]).value_or(-1) : 0;
  };
  return identity::make_date(part(0), part(1), part(2));
}

std::optional<Gender> parse_gender(const std::string& text) {
  const std::string word = ascii_upper(text);
  if (word == "F" || word == "FEMALE") {
    return Gender::female;
  }
  return word == "M" || word == "MALE" ? std::optional(Gender::male) : std::nullopt;
}

}  // namespace

Document parse_document(std::string_view xml) {
  pugi::xml_document tree;
  if (const auto refusal =
          load_xml(tree, xml, max_tags, phrase("its XML is cut short or damaged ({})"))) {
    reject_document(*refusal);
  }
  const pugi::xml_node root = tree.child("isi");
  const pugi::xml_node holder = root.child("identity");
  const pugi::xml_node card = root.child("card");
  if (holder.empty() || card.empty()) {
    reject_document(sentence("it has no <isi> with <identity> and <card>"));
  }
  Document document{
      .numbers = {NationalNumber::parse(text_at(holder, "ssin")),
                  CardNumber::parse(text_at(card, "n"))},
      .surname = text_at(holder, "ln"),
      .first_names = text_at(holder, "gn"),
      .birth_date = parse_iso_date(text_at(holder, "b")),
      .gender = parse_gender(text_at(holder, "g")),
      .valid_from = parse_iso_date(text_at(card, "s")),
      .valid_until = parse_iso_date(text_at(card, "e")),
      .collected_at = to_utf8(root.attribute("c").value()),
  };
  if (!document.numbers.national_number || !document.numbers.card_number) {
    reject_document(sentence("<ssin> is not 11 digits, or <n> is not 10"));
  }
  if (const std::string hash = text_at(root, "i"); !hash.empty()) {
    document.hash_matches =
        hash == crypto::to_base64(crypto::digest(crypto::Hash::sha1, view_of(hashed_text(xml))));
  }
  return document;
}

}  // namespace belpic::isiplus

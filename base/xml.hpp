#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include <pugixml.hpp>

#include "base/text.hpp"

// Inline, so that only the layers that read XML link pugixml.
namespace belpic {

/// Loads UTF-8 from anywhere. Returns why it was refused, in the sentence `if_unsound` for bad
/// syntax.
[[nodiscard]] inline std::optional<Message> load_xml(pugi::xml_document& tree, std::string_view xml,
                                                     std::ptrdiff_t max_tags,
                                                     const std::string& if_unsound) {
  if (xml.find("<!DOCTYPE") != std::string_view::npos ||
      xml.find("<!ENTITY") != std::string_view::npos) {
    return sentence("it has a DTD, which is never read");
  }
  if (std::ranges::count(xml, '<') > max_tags) {
    return sentence("it has more than the limit of {} tags", {std::to_string(max_tags)});
  }
  const pugi::xml_parse_result parsed =
      tree.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
  return parsed ? std::nullopt : std::optional(sentence(if_unsound, {parsed.description()}));
}

}  // namespace belpic

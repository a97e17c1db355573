#include "pdf/frame.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace belpic::pdf {
namespace {

constexpr std::string_view blanks{" \t\r\n\f\x1A\0", 7};
constexpr std::string_view digits = "0123456789";
constexpr std::string_view end_mark = "%%EOF";
constexpr std::size_t search_step = 1U << 16U;
constexpr std::size_t npos = std::string_view::npos;

bool has(std::string_view text, std::string_view word) {
  return text.find(word) != npos;
}

/// The object number before the keyword `obj`, and its place in the text.
std::optional<std::pair<int, std::size_t>> definition_before(std::string_view text) {
  std::string_view number;
  for (int word = 0; word < 2; ++word) {
    text = text.substr(0, text.find_last_not_of(blanks) + 1);
    number = text.substr(text.find_last_not_of(digits) + 1);
    text.remove_suffix(number.size());
  }
  const auto value =
      parse_decimal(number.substr(std::min(number.find_first_not_of('0'), number.size())));
  return value ? std::optional(std::pair(*value, text.size())) : std::nullopt;
}

/// The offset after the last place that `find` picks in any part of the contents. 0 if none.
template <class Find>
std::uint64_t search_backwards(const Contents& contents, std::size_t length, Find find) {
  std::size_t step = 64;
  for (std::uint64_t end = contents.size(); end > 0; step = search_step) {
    const std::uint64_t start = end - std::min<std::uint64_t>(end, step);
    if (const std::size_t at = find(contents.read(start, end - start + length - 1)); at != npos) {
      return start + at + length;
    }
    end = start;
  }
  return 0;
}

Contents without_blanks_at_end(const Contents& contents) {
  return contents.cut_at(search_backwards(
      contents, 1, [](const std::string& part) { return part.find_last_not_of(blanks); }));
}

/// From what follows the keyword `trailer`. Empty if it names none.
std::optional<int> root_named_in(std::string_view text) {
  text = trimmed(text.substr(0, text.find("startxref")));
  const std::size_t key = text.find("/Root");
  if (!text.starts_with("<<") || (key == npos && !has(text, "#"))) {
    return std::nullopt;
  }
  const auto words = split(text.substr(std::min(key, text.size())), blanks);
  return key == text.rfind("/Root") && words.size() > 1 ? parse_decimal(words[1]).value_or(0) : 0;
}

}  // namespace

std::optional<std::size_t> header_in(const Contents& contents) {
  const std::size_t place = contents.read(0, 1024).find("%PDF-");
  return place != npos ? std::optional(place) : std::nullopt;
}

bool has_pdf_syntax(std::string_view text) {
  for (std::size_t at = 0; (at = text.find("obj", at)) != npos; ++at) {
    if (definition_before(text.substr(0, at))) {
      return true;
    }
  }
  return has(text, "%PDF-");
}

std::optional<int> object_number_ending(std::string_view text) {
  const auto found = definition_before(text);
  return found ? std::optional(found->first) : std::nullopt;
}

bool is_padding(const Contents& contents) {
  const Contents rest = without_blanks_at_end(contents);
  if (rest.size() > 1024) {
    return false;
  }
  const std::string text = rest.read(0, 1024);
  return !has_pdf_syntax(text) && !has(text, "xref") && !has(text, "trailer") &&
         std::ranges::all_of(split(text, "\r\n"), [](std::string_view line) {
           return trimmed(line).empty() || trimmed(line).front() == '%';
         });
}

FileEnd end_of(const Contents& contents) {
  const Contents body = without_blanks_at_end(contents);
  const std::uint64_t marked = search_backwards(
      body, end_mark.size(), [](const std::string& part) { return part.rfind(end_mark); });
  if (marked != 0 && is_padding(body.from(marked))) {
    return {marked};
  }
  const std::string last_words = body.from(marked).read(
      body.size() - marked - std::min<std::uint64_t>(body.size() - marked, 1024), 1024);
  if (marked == 0 || has(last_words, "startxref")) {
    return {body.size(), FileEnd::Rest::cut_short};
  }
  const std::string next = body.read(marked, search_step);
  return {marked, has_pdf_syntax(next) || all_digits(without(next, blanks))
                      ? FileEnd::Rest::cut_short
                      : FileEnd::Rest::stray_bytes};
}

Contents framed(const Contents& contents) {
  const Contents rest = contents.from(header_in(contents).value_or(0));
  const FileEnd end = end_of(rest);
  return end.rest == FileEnd::Rest::cut_short ? rest : rest.cut_at(end.size);
}

Landmarks landmarks_in(const Contents& contents, std::uint64_t start) {
  constexpr std::size_t overlap = 4096;
  Landmarks found;
  for (std::uint64_t offset = start; offset < contents.size(); offset += search_step) {
    const auto lead = static_cast<std::size_t>(std::min<std::uint64_t>(overlap, offset - start));
    const std::string part = contents.read(offset - lead, lead + search_step + overlap);
    const std::string_view text = part;
    const auto at_each = [&](std::string_view word, auto visit) {
      for (std::size_t at = lead; (at = text.find(word, at)) < lead + search_step; ++at) {
        visit(at);
      }
    };
    at_each("obj", [&](std::size_t at) {
      if (const auto definition = definition_before(text.substr(0, at))) {
        found.definitions[definition->first] = offset - lead + definition->second;
      }
    });
    at_each("trailer", [&](std::size_t at) {
      if (const auto root = root_named_in(text.substr(at + 7, overlap))) {
        found.root = root;
        found.root_offset = offset - lead + at;
      }
    });
    at_each("startxref", [&found](std::size_t) { ++found.revisions; });
  }
  return found;
}

}  // namespace belpic::pdf

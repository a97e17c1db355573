#include "report/translation.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "base/bytes.hpp"
#include "base/language.hpp"
#include "base/text.hpp"
#include "embedded/catalogue_de.hpp"
#include "embedded/catalogue_fr.hpp"
#include "embedded/catalogue_nl.hpp"

namespace belpic::report {
namespace {

using Catalogue = std::map<std::string_view, std::string_view>;

// msgfmt's output is read here because glibc's gettext translates nothing where the user's locale
// is not generated, and cannot list its patterns.
Catalogue read_catalogue(std::string_view compiled) {
  const auto number = [compiled](std::size_t offset) {
    const ByteView bytes = view_of(compiled.substr(offset, 4));
    return bytes[0] + 256 * (bytes[1] + 256 * (bytes[2] + std::size_t{256} * bytes[3]));
  };
  const auto entry = [&](std::size_t table, std::size_t index) {
    return compiled.substr(number(number(table) + 8 * index + 4),
                           number(number(table) + 8 * index));
  };
  Catalogue messages;
  for (std::size_t index = 1; index < number(8); ++index) {  // The first is its header.
    messages.emplace(entry(12, index), entry(16, index));
  }
  return messages;
}

const Catalogue& users_catalogue() {
  static const Catalogue messages = [] {
    switch (users_language()) {
      case Language::dutch: return read_catalogue(embedded::catalogue_nl);
      case Language::french: return read_catalogue(embedded::catalogue_fr);
      case Language::german: return read_catalogue(embedded::catalogue_de);
      default: return Catalogue();
    }
  }();
  return messages;
}

/// What stands in the pattern's gaps, if the text is that pattern.
std::optional<std::vector<std::string>> parts_of(std::string_view text, std::string_view pattern) {
  std::vector<std::string> parts;
  std::size_t gap = pattern.find("{}");
  if (!text.starts_with(pattern.substr(0, gap))) {
    return std::nullopt;
  }
  for (text.remove_prefix(std::min(gap, pattern.size())); gap != std::string_view::npos;) {
    pattern.remove_prefix(gap + 2);
    gap = pattern.find("{}");
    const std::string_view words = pattern.substr(0, gap);
    const std::size_t at = gap == std::string_view::npos ? text.rfind(words) : text.find(words);
    if (at == std::string_view::npos) {
      return std::nullopt;
    }
    parts.emplace_back(text.substr(0, at));
    text.remove_prefix(at + words.size());
  }
  return text.empty() ? std::optional(parts) : std::nullopt;
}

/// What the C library and CLI11 say most often, so that the catalogues have it.
[[maybe_unused]] constexpr std::array others_messages{
    phrase("No such file or directory"),
    phrase("Permission denied"),
    phrase("Is a directory"),
    phrase("Not a directory"),
    phrase("File exists"),
    phrase("No space left on device"),
    phrase("Read-only file system"),
    phrase("Address already in use"),
    phrase("{} is required"),
    phrase("{} excludes {}"),
    phrase("The following argument was not expected: {}"),
    phrase("The following arguments were not expected: {}")};

struct Match {
  std::string_view translation;
  std::vector<std::string> parts;
};

/// By the longest pattern that fits.
std::optional<Match> match_of(std::string_view text) {
  std::optional<Match> best;
  std::size_t best_size = 0;
  for (const auto& [english, own] : users_catalogue()) {
    if (auto parts = english.size() > best_size ? parts_of(text, english) : std::nullopt) {
      best = {own, std::move(*parts)};
      best_size = english.size();
    }
  }
  return best;
}

/// A gap may hold a sentence of its own, such as a cause, down to that depth. A single word in a
/// gap is a name.
template <int depth>
std::string with_causes(std::string_view finished) {
  // The name of a reader or a file may stand before it.
  for (std::size_t start = 0;; start += 2) {
    if (auto match = match_of(finished.substr(start))) {
      if constexpr (depth > 0) {
        for (std::string& part : match->parts) {
          part = part.find(' ') == std::string::npos ? part : with_causes<depth - 1>(part);
        }
      }
      return std::string(finished.substr(0, start)) + sentence(match->translation, match->parts);
    }
    start = finished.find(": ", start);
    if (start == std::string_view::npos) {
      return std::string(finished);
    }
  }
}

}  // namespace

std::string tr(std::string_view pattern, const std::vector<std::string>& parts) {
  const auto found = users_catalogue().find(pattern);
  return sentence(found == users_catalogue().end() ? pattern : found->second, parts);
}

std::string translated(std::string_view finished) {
  return with_causes<3>(finished);
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      view_of(text), [](std::uint8_t byte) { return (byte & 0xC0U) != 0x80; }));
}

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - std::min(width, width_of(text)), ' ');
}

}  // namespace belpic::report

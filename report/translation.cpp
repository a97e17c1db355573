#include "report/translation.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "base/bytes.hpp"
#include "base/language.hpp"
#include "base/text.hpp"
#include "embedded/catalogue_de.hpp"
#include "embedded/catalogue_fr.hpp"
#include "embedded/catalogue_nl.hpp"

namespace belpic::report {
namespace {

// msgfmt's output is read here because glibc's gettext translates nothing where the user's locale
// is not generated.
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

std::atomic<Face>& present_face() {
  static std::atomic<Face> face = Face::command;
  return face;
}

/// What the C library says most often, so that the catalogues have it.
[[maybe_unused]] constexpr std::array others_messages{phrase("No such file or directory"),
                                                      phrase("Permission denied"),
                                                      phrase("Is a directory"),
                                                      phrase("Not a directory"),
                                                      phrase("File exists"),
                                                      phrase("No space left on device"),
                                                      phrase("Read-only file system"),
                                                      phrase("Address already in use")};

}  // namespace

const Catalogue& users_catalogue() {
  const auto once = [](auto language) -> const Catalogue& {
    static const Catalogue messages = read_catalogue(language());
    return messages;
  };
  static const Catalogue none;
  switch (users_language()) {
    case Language::dutch: return once([] { return embedded::catalogue_nl; });
    case Language::french: return once([] { return embedded::catalogue_fr; });
    case Language::german: return once([] { return embedded::catalogue_de; });
    default: return none;
  }
}

void speak_as(Face face) {
  present_face() = face;
}

std::string translated(const Message& message) {
  return message.spelled(
      [&catalogue = users_catalogue()](std::string_view pattern) {
        const auto found = catalogue.find(pattern);
        return found == catalogue.end() ? pattern : found->second;
      },
      present_face());
}

std::string tr(std::string_view pattern, std::vector<Message> parts) {
  return translated(sentence(pattern, std::move(parts)));
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      view_of(text), [](std::uint8_t byte) { return (byte & 0xC0U) != 0x80; }));
}

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - std::min(width, width_of(text)), ' ');
}

}  // namespace belpic::report

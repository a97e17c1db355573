#include "isiplus/repairs.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::isiplus {
namespace {

// The same keys in the same order. Those that all three layouts share are left out.
constexpr std::string_view us_keys = R"(1234567890-=!@#$%^&*()_+qwazQWAZ];:'"mM,<.>/?)";
constexpr std::string_view belgian_keys = R"(&é"'(§è!çà)-1234567890°_azqwAZQW$mMù%,?;.:/=+)";
constexpr std::string_view french_keys = R"(&é"'(-è_çà)=1234567890°+azqwAZQW$mMù%,?;.:/!§)";

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  while (!text.empty()) {
    std::size_t size = 1;
    while (truncated(text, size).empty()) {
      ++size;
    }
    characters.push_back(text.substr(0, size));
    text.remove_prefix(size);
  }
  return characters;
}

std::string as_us_keys(std::string_view text, std::string_view layout) {
  const auto keys = characters_of(layout);
  std::string meant;
  for (const std::string_view character : characters_of(text)) {
    const auto key = std::ranges::find(keys, character);
    meant += key == keys.end() ? character
                               : us_keys.substr(static_cast<std::size_t>(key - keys.begin()), 1);
  }
  return meant;
}

/// `JoÃ«lle`: UTF-8 that was taken for Latin-1 or Windows-1252 and encoded again.
std::optional<std::string> decoded_once_more(std::string_view text) {
  std::string bytes;
  for (const std::string_view character : characters_of(text)) {
    auto byte =
        character.size() == 1 ? std::string(character) : recode(character, "UTF-8", "ISO-8859-1");
    byte = byte ? byte : recode(character, "UTF-8", "WINDOWS-1252");
    if (!byte) {
      return std::nullopt;
    }
    bytes += *byte;
  }
  return bytes != text && is_utf8(bytes) ? std::optional(bytes) : std::nullopt;
}

}  // namespace

void require_scan_size(std::size_t size) {
  if (size > max_scan_size) {
    throw Failure(ErrorCode::bad_input, sentence("a scan is longer than the limit of 64 KiB"));
  }
}

std::string_view bare_scan(std::string_view text) {
  text = trimmed(text);
  text.remove_prefix(text.starts_with('\x02') ? 1 : 0);
  text.remove_suffix(text.ends_with('\x03') ? 1 : 0);
  return text.starts_with(']') && text.size() >= 3 ? trimmed(text.substr(3)) : text;
}

std::vector<std::string> possible_encodings(std::string_view bytes) {
  std::vector<std::string> texts{to_utf8(bytes)};
  while (auto repaired = decoded_once_more(texts.front())) {
    texts.insert(texts.begin(), std::move(*repaired));
  }
  return texts;
}

std::string without_caps_lock(std::string_view text, Letters letters) {
  std::string swapped(text);
  for (std::size_t at = 0; at < swapped.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool is_plain = (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z';
    // À to Þ and à to þ, but for × and ÷.
    const bool is_accented =
        at > 0 && text[at - 1] == '\xC3' && (byte & 0x1FU) != 0x17 && (byte & 0x1FU) != 0x1F;
    if (is_plain || (is_accented && letters == Letters::all)) {
      swapped[at] = static_cast<char>(byte ^ 0x20U);
    }
  }
  return swapped;
}

std::vector<std::string> possible_keystrokes(std::string_view text) {
  return {as_us_keys(text, belgian_keys), as_us_keys(text, french_keys)};
}

}  // namespace belpic::isiplus

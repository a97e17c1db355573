// A stored format: docs/bdx118.md describes it, and it must keep opening.

#include "bdx118/configuration_file.hpp"

#include <charconv>
#include <map>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "bdx118/locations.hpp"
#include "belpic/bdx118.hpp"

namespace belpic::bdx118 {
namespace {

constexpr std::size_t max_text_size = 65536;

/// Decimal, or hexadecimal after 0x as the manual also writes it.
std::optional<std::uint8_t> parse_byte(std::string_view text) {
  text = trimmed(text);
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  text.remove_prefix(hex ? 2 : 0);
  std::uint8_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, value, hex ? 16 : 10);
  return failure == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// A byte, or a character between quotes as in the manual.
std::optional<std::uint8_t> parse_value(std::string_view text) {
  text = trimmed(text);
  if (text.size() < 3 || !text.starts_with('\'') || !text.ends_with('\'')) {
    return parse_byte(text);
  }
  const auto character = recode(text.substr(1, text.size() - 2), "UTF-8", "ISO-8859-1");
  return character && character->size() == 1 ? std::optional(view_of(*character).front())
                                             : std::nullopt;
}

std::string_view without_comment(std::string_view line) {
  const std::size_t quoted = line.find("'#'");
  const bool is_value = quoted != std::string_view::npos && quoted + 1 == line.find('#');
  return trimmed(line.substr(0, line.find_first_of("#\x1A", is_value ? quoted + 2 : 0)));
}

using Settings = std::map<std::uint8_t, std::uint8_t>;

void read_setting(std::string_view line, Settings& settings) {
  const auto reject = [line](const char* why) {
    throw Failure(ErrorCode::bad_input, sentence(why, {std::string(truncated(line, 40))}));
  };
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) {
    reject(phrase("'{}' is not location:value"));
  }
  const std::uint8_t location = parse_byte(line.substr(0, colon)).value_or(0);
  const auto value = parse_value(line.substr(colon + 1));
  if (location == at::protection) {
    return;
  }
  if (location < 1 || location > Configuration::size) {
    reject(phrase("'{}' names no location; they are 1 to 62"));
  }
  if (!value) {
    reject(phrase("'{}' has no value from 0 to 255, and no one character in quotes"));
  }
  if (settings.emplace(location, *value).first->second != *value) {
    reject(phrase("'{}' gives a location another value than an earlier line"));
  }
}

const char* comment_for(std::size_t location) {
  switch (location) {
    case at::fields: return "the fields to send, in order; 0 or 255 ends the list";
    case at::prefix: return "prefix: its length, then its bytes";
    case at::has_id: return "1 sends the field's id";
    case at::first_separator: return "first separator; 0 or 255 for none";
    case at::has_length: return "1 sends the length";
    case at::second_separator: return "second separator; 0 or 255 for none";
    case at::postfix: return "postfix: its length, then its bytes";
    case at::delay: return "delay after each field, in 10 ms";
    case at::checksum: return "checksum: 1 CRC-16, 2 sum";
    case at::terminator: return "terminator: its length, then its bytes";
    case at::error_format: return "errors: 1 as a field, 2 as a special field, 3 short";
    case at::error_prefix: return "error prefix: its length, then its bytes";
    default: return nullptr;
  }
}

Settings settings_in(std::string_view text) {
  if (text.size() > max_text_size) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the configuration is larger than the limit of 64 KiB"));
  }
  std::string lines = to_utf8(unwrap_text_file(text));
  lines = replace_all(replace_all(replace_all(lines, "\r\n", "\n"), "\r", "\n"), "\u00A0", " ");
  lines = replace_all(replace_all(lines, "‘", "'"), "’", "'");
  Settings settings;
  std::size_t start = 0;
  for (int number = 1; start < lines.size(); ++number) {
    const std::size_t end = std::min(lines.find('\n', start), lines.size());
    const std::string_view whole = std::string_view(lines).substr(start, end - start);
    start = end + 1;
    try {
      if (const auto line = without_comment(whole); !line.empty()) {
        read_setting(line, settings);
      }
    } catch (const Error& error) {
      throw Failure(error.code(),
                    sentence("line {}: {}", {std::to_string(number), message_of(error)}));
    }
  }
  return settings;
}

Configuration configuration_with(const Settings& settings) {
  Configuration configuration;
  for (const auto& [location, value] : settings) {
    configuration.set(Location{location}, value);
  }
  return configuration;
}

}  // namespace

Configuration Configuration::parse(std::string_view text) {
  return configuration_with(settings_in(text));
}

Configuration Configuration::load(const std::filesystem::path& file) {
  return load_if_any(file).value_or(Configuration());
}

std::optional<Configuration> load_if_any(const std::filesystem::path& file) {
  const Bytes text = read_file(file, max_text_size);
  try {
    const Settings settings = settings_in(text_of(text));
    return settings.empty() ? std::nullopt : std::optional(configuration_with(settings));
  } catch (const Error& error) {
    throw Failure(error.code(), about(file.string(), message_of(error)));
  }
}

std::string Configuration::to_text() const {
  std::string text;
  for (std::size_t location = 1; location <= size; ++location) {
    if (const char* const comment = comment_for(location)) {
      text.append("# ").append(comment) += '\n';
    }
    text += std::to_string(location) + ':' + std::to_string(values_.at(location - 1)) + '\n';
  }
  return text;
}

}  // namespace belpic::bdx118

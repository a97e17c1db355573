#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <ctime>

#include "base/bytes.hpp"

namespace belpic {
namespace {

struct Character {
  char32_t code;
  std::size_t size;
};

bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::optional<Character> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return Character{lead, 1};
  }
  const std::size_t size = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) {
    return std::nullopt;
  }
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) {
      return std::nullopt;
    }
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 3> smallest{0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < smallest.at(size - 2) || surrogate || code > 0x10FFFF) {
    return std::nullopt;
  }
  return Character{code, size};
}

bool is_control(char32_t code) {
  const auto within = [code](char32_t low, char32_t high) { return code >= low && code <= high; };
  return code < 0x20 || within(0x7F, 0x9F) || code == 0x061C || within(0x200E, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2066, 0x2069);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blank(" \t\r\n\0", 5);
  const std::size_t first = text.find_first_not_of(blank);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(blank) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    parts.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return parts;
}

std::string without(std::string_view text, std::string_view characters) {
  std::string rest(text);
  std::erase_if(rest, [&](char one) { return characters.find(one) != std::string_view::npos; });
  return rest;
}

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<int> parse_decimal(std::string_view text) {
  if (!all_digits(text) || text.size() > 9) {
    return std::nullopt;
  }
  return std::stoi(std::string(text));
}

std::string zero_padded(int number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::string iso_day(std::chrono::sys_seconds time) {
  const std::chrono::year_month_day day(std::chrono::floor<std::chrono::days>(time));
  const auto two_digits = [](unsigned number) { return zero_padded(static_cast<int>(number), 2); };
  return zero_padded(int{day.year()}, 4) + '-' + two_digits(unsigned{day.month()}) + '-' +
         two_digits(unsigned{day.day()});
}

std::string local_time(std::chrono::system_clock::time_point time) {
  const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
  std::tm parts{};
  std::array<char, 64> text{};
  return {text.data(),
          std::strftime(text.data(), text.size(), "%F %R %Z", localtime_r(&seconds, &parts))};
}

std::string ascii_upper(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    if (letter >= 'a' && letter <= 'z') {
      letter = static_cast<char>(letter - 'a' + 'A');
    }
  }
  return upper;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    text.append(&part == parts.data() ? "" : separator).append(part);
  }
  return text;
}

std::string_view utf8_prefix(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size()) {
    const auto character = first_character(text.substr(size));
    if (!character) {
      break;
    }
    size += character->size;
  }
  return text.substr(0, size);
}

bool is_utf8(std::string_view text) {
  return utf8_prefix(text).size() == text.size();
}

std::string_view truncated(std::string_view text, std::size_t size) {
  while (size > 0 && size < text.size() && is_continuation(text[size])) {
    --size;
  }
  return text.substr(0, size);
}

std::string replace_controls(std::string_view text,
                             const std::function<std::string(char32_t)>& spell) {
  std::string result;
  while (!text.empty()) {
    const auto character = first_character(text);
    const Character next = character.value_or(Character{static_cast<unsigned char>(text[0]), 1});
    if (!character || is_control(next.code)) {
      result += spell(next.code);
    } else {
      result += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return result;
}

std::string printable(std::string_view text) {
  return replace_controls(text, [](char32_t code) {
    return "\\u" + to_hex(std::array{static_cast<std::uint8_t>(code >> 8U),
                                     static_cast<std::uint8_t>(code)});
  });
}

}  // namespace belpic

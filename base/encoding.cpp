#include "base/encoding.hpp"

#include <cstdint>

#include <iconv.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {
namespace {

/// iconv's name for the byte order, or null.
const char* utf16_order(std::string_view text) {
  if (text.size() < 2) {
    return nullptr;
  }
  if (text.starts_with("\xFF\xFE") || (text[0] != '\0' && text[1] == '\0')) {
    return "UTF-16LE";
  }
  if (text.starts_with("\xFE\xFF") || (text[0] == '\0' && text[1] != '\0')) {
    return "UTF-16BE";
  }
  return nullptr;
}

}  // namespace

std::optional<std::string> recode(std::string_view text, const char* from, const char* to) {
  std::string input(text);
  std::string output(4 * text.size() + 4, '\0');
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Failure(ErrorCode::system, sentence("iconv cannot convert {} to {}", {from, to}));
  }
  char* in = input.data();
  char* out = output.data();
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    return std::nullopt;
  }
  output.resize(output.size() - out_left);
  return output;
}

std::string to_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view sound = utf8_prefix(text);
    const std::string_view stray = text.substr(sound.size(), 1);
    result += sound;
    if (!stray.empty()) {
      const auto windows = recode(stray, "WINDOWS-1252", "UTF-8");
      result += windows ? *windows : recode(stray, "ISO-8859-1", "UTF-8").value();
    }
    text.remove_prefix(sound.size() + stray.size());
  }
  return result;
}

bool starts_as_utf16(std::string_view text) {
  return utf16_order(text) != nullptr;
}

std::string unwrap_text_file(std::string_view contents) {
  std::string text(contents);
  if (const char* const order = utf16_order(contents)) {
    const auto converted = recode(contents, order, "UTF-8");
    if (!converted) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the text starts as UTF-16 but is cut short or damaged"));
    }
    text = *converted;
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  while (text.starts_with(mark)) {
    text.erase(0, mark.size());
  }
  return text;
}

}  // namespace belpic

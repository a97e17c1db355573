#include <utility>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "isiplus/repairs.hpp"

namespace belpic::isiplus {
namespace {

/// CR, LF and a tab, and the STX and ETX that some scanners put around a scan.
constexpr std::string_view scan_ends = "\r\n\t\x02\x03";
constexpr std::size_t nowhere = std::string_view::npos;

/// Whether the text starts so, also if it was typed under Caps Lock.
bool opens_with(std::string_view text, std::string_view start) {
  return ascii_upper(text.substr(0, start.size())) == start;
}

bool opens_root(std::string_view text) {
  return opens_with(text, "<ISI ") || opens_with(text, "<ISI>");
}

/// A declaration and comments, all whole, which may stand before the root.
bool is_prolog(std::string_view text) {
  for (text = bare_scan(text); !text.empty();) {
    const std::size_t end = text.find('>');
    if (end == nowhere || !(text.starts_with("<?") || text.starts_with("<!--")) ||
        !(text.substr(0, end).ends_with('?') || text.substr(0, end).ends_with("--"))) {
      return false;
    }
    text = trimmed(text.substr(end + 1));
  }
  return true;
}

/// A document goes on past the end of a line only between two tags. Anything else there, and the
/// start of another document anywhere, shows that it was cut off.
std::size_t end_of_document(std::string_view text, bool has_paused) {
  for (std::size_t at = text.find('<') + 1; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.front() == '<') {
      if (opens_with(rest, "</ISI>")) {
        return at + std::string_view("</isi>").size();
      }
      if (opens_with(rest, "<?XML") || (opens_root(rest) && !is_prolog(text.substr(0, at)))) {
        return at;
      }
    } else if (scan_ends.find(rest.front()) != nowhere) {
      const std::size_t next = text.find_first_not_of(" \r\n\t", at);
      if (!trimmed(text.substr(0, at)).ends_with('>') ||
          (next == nowhere ? has_paused : text[next] != '<')) {
        return at;
      }
      at = std::min(next, text.size()) - 1;
    }
  }
  return nowhere;
}

}  // namespace

struct ScanSplitter::State {
  std::optional<std::string> utf16_mark;  ///< Empty text for other encodings, once that is known.
  std::string undecoded;
  std::string text;
  std::size_t start = 0;
  bool has_ended = false;
  bool has_paused = false;
  bool is_skipping = false;  ///< The rest of a scan that was too long.

  void decode() {
    // Without a mark it takes two characters to tell UTF-16 from a stray zero.
    if (!utf16_mark && (undecoded.size() >= 4 || has_ended ||
                        (undecoded.size() >= 2 && !starts_as_utf16(undecoded)))) {
      const bool is_utf16 = starts_as_utf16(undecoded) &&
                            (undecoded[0] == '\xFF' || undecoded[0] == '\xFE' ||
                             (undecoded.size() >= 4 && starts_as_utf16(undecoded.substr(2))));
      const bool big_endian = undecoded.starts_with('\0') || undecoded.starts_with('\xFE');
      const char* const mark = big_endian ? "\xFE\xFF" : "\xFF\xFE";
      utf16_mark = is_utf16 ? mark : "";
    }
    if (!utf16_mark) {
      return;
    }
    const std::size_t size =
        utf16_mark->empty() || has_ended ? undecoded.size() : whole_characters();
    text.erase(0, std::exchange(start, 0));
    text +=
        utf16_mark->empty() ? undecoded : unwrap_text_file(*utf16_mark + undecoded.substr(0, size));
    undecoded.erase(0, size);
  }

  /// Up to a half code unit, or the first half of a surrogate pair.
  [[nodiscard]] std::size_t whole_characters() const {
    const std::size_t even = undecoded.size() / 2 * 2;
    const std::size_t high_byte = utf16_mark->front() == '\xFE' ? 2 : 1;
    return even >= 2 && (view_of(undecoded)[even - high_byte] & 0xFCU) == 0xD8 ? even - 2 : even;
  }

  std::string_view skip_to_scan() {
    if (is_skipping) {
      start = std::min(text.find_first_of(scan_ends, start), text.size());
      is_skipping = start == text.size();
    }
    for (;;) {
      const std::string_view rest = std::string_view(text).substr(start);
      if (rest.starts_with("\xEF\xBB\xBF")) {
        start += 3;
      } else if (!rest.empty() && (trimmed(rest.substr(0, 1)).empty() || rest.front() == '\x1A' ||
                                   scan_ends.find(rest.front()) != nowhere)) {
        ++start;
      } else {
        return rest;
      }
    }
  }
};

ScanSplitter::ScanSplitter() : state_(std::make_unique<State>()) {}
ScanSplitter::ScanSplitter(ScanSplitter&& other) noexcept = default;
ScanSplitter& ScanSplitter::operator=(ScanSplitter&& other) noexcept = default;
ScanSplitter::~ScanSplitter() = default;

void ScanSplitter::feed(ByteView bytes) {
  state_->has_paused = false;
  state_->undecoded += text_of(bytes);
  state_->decode();
}

void ScanSplitter::pause() {
  state_->has_paused = true;
}

void ScanSplitter::finish() {
  state_->has_ended = true;
  state_->decode();
}

std::optional<std::string> ScanSplitter::next() {
  const std::string_view rest = state_->skip_to_scan();
  const std::size_t line_end = rest.find_first_of(scan_ends);
  const std::size_t end = bare_scan(rest.substr(0, line_end)).starts_with('<')
                              ? end_of_document(rest, state_->has_paused || state_->has_ended)
                              : line_end;
  const std::string_view scan = rest.substr(0, end);
  if (scan.size() > max_scan_size) {
    state_->start += scan.size();
    state_->is_skipping = end == nowhere && scan_ends.find(scan.back()) == nowhere;
    require_scan_size(scan.size());
  }
  if (scan.empty() || (end == nowhere && !state_->has_ended)) {
    return std::nullopt;
  }
  state_->start += scan.size();
  return std::string(scan);
}

}  // namespace belpic::isiplus

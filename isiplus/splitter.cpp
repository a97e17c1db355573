#include <utility>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "isiplus/repairs.hpp"

namespace belpic::isiplus {
namespace {

constexpr std::string_view scan_ends = "\r\n\t";
constexpr std::size_t nowhere = std::string_view::npos;

/// A document may take many lines. One that was cut short ends where the next scan plainly starts.
std::size_t end_of_document(std::string_view text) {
  bool has_root = false;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(scan_ends, start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::string_view bare = bare_scan(line);
    const bool is_barcode = bare.size() == 22 && all_digits(bare);
    if (start > 0 &&
        (is_barcode || (has_root && (bare.starts_with("<isi") || bare.starts_with("<?xml"))))) {
      return start;
    }
    has_root = has_root || line.find("<isi") != nowhere;
    if (const std::size_t close = line.find("</isi>"); close != nowhere) {
      return start + close + std::string_view("</isi>").size();
    }
    start = end + 1;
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

  void decode() {
    if (!utf16_mark && (undecoded.size() >= 2 || has_ended)) {
      const bool big_endian = undecoded.starts_with('\0') || undecoded.starts_with('\xFE');
      const char* const mark = big_endian ? "\xFE\xFF" : "\xFF\xFE";
      utf16_mark = starts_as_utf16(undecoded) ? mark : "";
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
    for (;;) {
      const std::string_view rest = std::string_view(text).substr(start);
      if (rest.starts_with("\xEF\xBB\xBF")) {
        start += 3;
      } else if (!rest.empty() && (trimmed(rest.substr(0, 1)).empty() || rest.front() == '\x1A')) {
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
  state_->undecoded += text_of(bytes);
  state_->decode();
}

void ScanSplitter::finish() {
  state_->has_ended = true;
  state_->decode();
}

std::optional<std::string> ScanSplitter::next() {
  const std::string_view rest = state_->skip_to_scan();
  const std::size_t line_end = rest.find_first_of(scan_ends);
  const std::size_t end =
      bare_scan(rest.substr(0, line_end)).starts_with('<') ? end_of_document(rest) : line_end;
  const std::string_view scan = rest.substr(0, end);
  require_scan_size(scan.size());
  if (scan.empty() || (end == nowhere && !state_->has_ended)) {
    return std::nullopt;
  }
  state_->start += scan.size();
  return std::string(scan);
}

}  // namespace belpic::isiplus

#include "pdf/document.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text.hpp"
#include "pdf/limits.hpp"

namespace belpic::pdf {
namespace {

/// qpdf asks for a few bytes at a time.
class BufferedInput : public InputSource {
 public:
  explicit BufferedInput(const Contents& contents) : contents_(contents) {}

  qpdf_offset_t findAndSkipNextEOL() override {
    const auto is_line_end = [this] { return ahead().front() == '\r' || ahead().front() == '\n'; };
    while (!ahead().empty() && !is_line_end()) {
      ++position_;
    }
    const qpdf_offset_t found = tell();
    while (!ahead().empty() && is_line_end()) {
      ++position_;
    }
    return found;
  }

  const std::string& getName() const override { return name_; }
  qpdf_offset_t tell() override { return static_cast<qpdf_offset_t>(position_); }
  void rewind() override { position_ = 0; }
  void unreadCh(char /*character*/) override { position_ -= position_ > 0 ? 1 : 0; }

  void seek(qpdf_offset_t offset, int whence) override {
    const std::uint64_t relative = whence == SEEK_CUR ? position_ : contents_.size();
    position_ = (whence == SEEK_SET ? 0 : relative) + static_cast<std::uint64_t>(offset);
    if (tell() < 0) {
      position_ = 0;
      throw std::runtime_error("an offset lies before the start of the file");
    }
  }

  std::size_t read(char* to, std::size_t count) override {
    last_offset = tell();
    std::size_t done = 0;
    while (done < count && !ahead().empty()) {
      const std::size_t copied = ahead().copy(to + done, count - done);
      done += copied;
      position_ += copied;
    }
    return done;
  }

 private:
  std::string_view ahead() {
    if (position_ < start_ || position_ - start_ >= buffer_.size()) {
      check_time();
      start_ = position_;
      buffer_ = contents_.read(start_, 4096);
    }
    return std::string_view(buffer_).substr(static_cast<std::size_t>(position_ - start_));
  }

  Contents contents_;
  std::string name_ = "PDF";
  std::string buffer_;
  std::uint64_t start_ = 0;
  std::uint64_t position_ = 0;
};

/// Whether a warning of qpdf is about a slip that common producers make and all readers read alike.
bool is_harmless(std::string_view warning, PdfDocument::Slips tolerance) {
  constexpr std::string_view duplicate = "dictionary has duplicated key ";
  if (warning.starts_with(duplicate)) {
    // With two of these, the signer may have been shown another document than the one we see.
    const auto decisive = split(
        "/Root /Prev /Pages /Kids /Contents /Resources /MediaBox /CropBox "
        "/Annots /AcroForm /Fields /V /Perms",
        " ");
    const std::string_view rest = warning.substr(duplicate.size());
    return tolerance == PdfDocument::Slips::tolerated &&
           std::ranges::count(decisive, rest.substr(0, rest.find(';'))) == 0;
  }
  constexpr auto slips = std::to_array<std::string_view>({
      "reported number of objects",
      "object has offset 0",
      "input stream is complete but output may still be valid",  // a flushed, unended deflate
      "accepting invalid xref table entry",                      // its spaces or line end
      "extraneous whitespace seen before xref",
      "stream keyword followed by",
  });
  return std::ranges::any_of(slips,
                             [&](std::string_view slip) { return warning.starts_with(slip); });
}

}  // namespace

PdfDocument::PdfDocument(const Contents& contents, Repair repair) : contents_(contents) {
  if (repair == Repair::no) {
    find_last_section();
  }
  pdf_.setAttemptRecovery(repair == Repair::yes);
  pdf_.setSuppressWarnings(true);
  try {
    pdf_.processInputSource(std::make_shared<BufferedInput>(contents_));
    table_ = pdf_.getXRefTable();
  } catch (const QPDFExc& error) {
    needs_password_ =
        error.getErrorCode() == qpdf_e_password || error.getErrorCode() == qpdf_e_unsupported;
    if (!needs_password_) {
      throw;
    }
  }
}

void PdfDocument::require_no_damage(Slips slips) {
  for (const QPDFExc& warning : pdf_.getWarnings()) {
    if (!is_harmless(warning.getMessageDetail(), slips)) {
      throw_damaged(warning.getMessageDetail());
    }
  }
}

// Reading every object would take memory; seeing that each is where the table says takes none.
void PdfDocument::check_offsets(std::uint64_t from) const {
  for (const auto& [id, entry] : table_) {
    const auto offset = entry.getType() == 1 ? static_cast<std::uint64_t>(entry.getOffset()) : 0;
    if (offset == 0 || offset < from) {
      continue;
    }
    const std::string start = contents_.read(offset, 32);
    const auto words = split(start, " \t\r\n");
    if (words.empty() || parse_decimal(words.front()) != id.getObj()) {
      throw_damaged(
          sentence("object {} is not where its table says", {std::to_string(id.getObj())}));
    }
  }
}

void PdfDocument::find_last_section() {
  constexpr std::size_t end_size = 1054;
  const std::string end = contents_.read(
      contents_.size() - std::min<std::uint64_t>(contents_.size(), end_size), end_size);
  const std::size_t keyword = end.rfind("startxref");
  if (contents_.read(0, 5) != "%PDF-" || keyword == std::string::npos) {
    throw_damaged(sentence("it does not start or end as one"));
  }
  const std::string_view number =
      trimmed(std::string_view(end).substr(keyword + std::string_view("startxref").size()));
  std::from_chars(number.data(), number.data() + number.size(), last_section_);
}

}  // namespace belpic::pdf

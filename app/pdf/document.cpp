#include "pdf/document.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "base/text.hpp"
#include "pdf/damage.hpp"
#include "pdf/frame.hpp"
#include "pdf/input.hpp"

namespace belpic::pdf {
namespace {

/// A cross-reference stream with all of a table, and a new end for the file.
std::string whole_section(const PdfDocument::Table& table, std::uint64_t last_section) {
  std::string index;
  std::string rows;
  const auto add = [&rows](std::int64_t number, int size) {
    while (size-- > 0) {
      rows += static_cast<char>(number >> (8 * size));
    }
  };
  for (auto run = table.begin(), end = run; run != table.end(); run = end) {
    int count = 0;
    for (; end != table.end() && end->first.getObj() - count == run->first.getObj();
         ++end, ++count) {
      const QPDFXRefEntry& entry = end->second;
      add(entry.getType(), 1);
      add(entry.getType() == 1 ? entry.getOffset() : entry.getObjStreamNumber(), 6);
      add(entry.getType() == 1 ? end->first.getGen() : entry.getObjStreamIndex(), 4);
    }
    index += fmt::format("{} {} ", run->first.getObj(), count);
  }
  return fmt::format(
      "{0} 0 obj<</Type/XRef/Size {0}/W[1 6 4]/Index[{1}]/Length {2}>>stream\n{3}\nendstream "
      "endobj\nstartxref\n{4}\n%%EOF\n",
      most_objects, index, rows.size(), rows, last_section);
}

bool same_place(const QPDFXRefEntry& one, const QPDFXRefEntry& other) {
  return one.getType() == other.getType() &&
         (one.getType() == 1 ? one.getOffset() == other.getOffset()
                             : one.getObjStreamNumber() == other.getObjStreamNumber() &&
                                   one.getObjStreamIndex() == other.getObjStreamIndex());
}

}  // namespace

PdfDocument::PdfDocument(const Contents& contents, const Opening& opening)
    : PdfDocument(contents, opening, nullptr) {}

PdfDocument::PdfDocument(const Contents& contents, const Opening& opening,
                         const PdfDocument* earlier)
    : contents_(contents), password_(opening.password) {
  if (!opening.may_repair) {
    find_last_section();
  }
  const auto input = std::make_shared<BufferedInput>(contents_);
  if (earlier != nullptr) {
    input->add_detour(earlier->last_section_, whole_section(earlier->table_, last_section_));
  }
  pdf_.setAttemptRecovery(opening.may_repair);
  pdf_.setSuppressWarnings(true);
  try {
    pdf_.processInputSource(input, password_.c_str());
    table_ = pdf_.getXRefTable();
  } catch (const QPDFExc& error) {
    lock_ = error.getErrorCode();
    if (lock_ != qpdf_e_password && lock_ != qpdf_e_unsupported) {
      throw;
    }
  }
  input->end_detour();
  if (is_locked()) {
    return;
  }
  // A table that qpdf could read has only slips, unless a trailer is at fault.
  std::optional<Soundness> of_trailers;
  weigh(pdf_.getWarnings(), [&] {
    const auto known = earlier != nullptr ? std::optional(earlier->last_section_) : std::nullopt;
    if (!of_trailers) {
      of_trailers =
          opening.may_repair ? Soundness::damaged : examination_->of_sections(last_section_, known);
    }
    return *of_trailers;
  });
}

std::unique_ptr<PdfDocument> PdfDocument::after(const PdfDocument& earlier,
                                                const Contents& contents) {
  std::unique_ptr<PdfDocument> next;
  const bool is_next_in_line =
      !damage_in([&] { next.reset(new PdfDocument(contents, {earlier.password_}, &earlier)); }) &&
      !next->is_locked() && next->last_section_ >= earlier.contents_.size() &&
      entry_of(next->trailer(), "/XRefStm").isNull() &&
      integer_of(entry_of(next->trailer(), "/Prev")) ==
          static_cast<long long>(earlier.last_section_);
  return is_next_in_line ? std::move(next)
                         : std::make_unique<PdfDocument>(contents, Opening{earlier.password_});
}

void PdfDocument::write_unlocked_copy(const Descriptor& file) {
  const std::string path = path_of(file);  // The writer keeps a pointer to it.
  QPDFWriter writer(pdf_, path.c_str());
  writer.setPreserveEncryption(false);
  writer.setStreamDataMode(qpdf_s_preserve);
  writer.write();
  static_cast<void>(soundness());
}

Soundness PdfDocument::soundness() {
  if (const std::vector<QPDFExc> warnings = pdf_.getWarnings(); !warnings.empty()) {
    weigh(warnings, [] { return Soundness::damaged; });
  }
  return std::exchange(worst_, Soundness::sound);
}

void PdfDocument::weigh(const std::vector<QPDFExc>& warnings,
                        const std::function<Soundness()>& of_the_rest) {
  for (const QPDFExc& warning : warnings) {
    throw_if_out_of_memory(warning.getMessageDetail());
    if (!examination_) {
      examination_ = std::make_unique<Examination>(pdf_, table_, contents_);
    }
    const auto of_objects = examination_->of_objects_in(warning);
    if (const Soundness one = of_objects ? *of_objects : of_the_rest(); one > worst_) {
      worst_ = one;
      damage_ = warning.getMessageDetail();
    }
  }
  // Looking at an object may have read it again.
  for (const QPDFExc& warning : pdf_.getWarnings()) {
    throw_if_out_of_memory(warning.getMessageDetail());
  }
}

void PdfDocument::require_no_damage() {
  if (soundness() == Soundness::damaged) {
    throw_damaged(damage_);
  }
}

// Reading every object would take memory; seeing that each is where the table says takes none.
void PdfDocument::check_offsets(const PdfDocument* checked) const {
  const auto check = [this](ObjectId id, const QPDFXRefEntry& entry) {
    const auto offset = entry.getType() == 1 ? static_cast<std::uint64_t>(entry.getOffset()) : 0;
    const std::string start = offset != 0 ? contents_.read(offset, 32) : "";
    const auto words = split(start, " \t\r\n");
    if (offset != 0 && (words.empty() || parse_decimal(words.front()) != id.getObj())) {
      throw_damaged(
          sentence("object {} is not where its table says", {std::to_string(id.getObj())}));
    }
  };
  if (checked == nullptr) {
    for (const auto& [id, entry] : table_) {
      check(id, entry);
    }
    return;
  }
  for (const ObjectId id : objects_moved_in(*checked)) {
    if (const auto found = table_.find(id); found != table_.end()) {
      check(id, found->second);
    }
  }
}

std::vector<ObjectId> PdfDocument::objects_moved_in(const PdfDocument& other) const {
  std::vector<ObjectId> moved;
  auto theirs = other.table_.begin();
  for (const auto& [id, entry] : table_) {
    for (; theirs != other.table_.end() && theirs->first < id; ++theirs) {
      moved.push_back(theirs->first);
    }
    const bool is_in_both = theirs != other.table_.end() && theirs->first == id;
    if (!is_in_both || !same_place(theirs->second, entry)) {
      moved.push_back(id);
    }
    theirs = is_in_both ? std::next(theirs) : theirs;
  }
  for (; theirs != other.table_.end(); ++theirs) {
    moved.push_back(theirs->first);
  }
  // An object stream can be redefined under objects whose own entries stay.
  const std::vector<ObjectId> holders = moved;
  for (const auto& [id, entry] : table_) {
    if (entry.getType() == 2 && std::binary_search(holders.begin(), holders.end(),
                                                   ObjectId(entry.getObjStreamNumber(), 0))) {
      moved.push_back(id);
    }
  }
  return moved;
}

void PdfDocument::find_last_section() {
  constexpr std::size_t end_size = 1054;
  const std::string end = contents_.read(
      contents_.size() - std::min<std::uint64_t>(contents_.size(), end_size), end_size);
  const std::size_t keyword = end.rfind("startxref");
  const bool has_header = contents_.read(0, 5) == "%PDF-";
  if (has_header && keyword == std::string::npos &&
      end_of(contents_).rest == FileEnd::Rest::cut_short) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("the file is incomplete; download it again, or ask the sender for it again"));
  }
  if (!has_header || keyword == std::string::npos) {
    throw_damaged(sentence("it does not start or end as one"));
  }
  const std::string_view number =
      trimmed(std::string_view(end).substr(keyword + std::string_view("startxref").size()));
  std::from_chars(number.data(), number.data() + number.size(), last_section_);
}

}  // namespace belpic::pdf

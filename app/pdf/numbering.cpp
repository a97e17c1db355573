#include "pdf/numbering.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pdf/frame.hpp"
#include "pdf/stream_data.hpp"

namespace belpic::pdf {
namespace {

constexpr std::size_t longest_reference = 64;

[[noreturn]] void refuse_as_full() {
  throw_damaged(sentence("it has more than the limit of 8388607 objects"));
}

}  // namespace

Numbering::Numbering(PdfDocument& document) {
  long long first = std::max(1LL, integer_of(entry_of(document.trailer(), "/Size")));
  if (!document.table().empty()) {
    first = std::max(first, document.table().rbegin()->first.getObj() + 1LL);
  }
  // Some writers leave their own cross-reference stream out of both.
  const std::string section = document.contents().read(document.last_section(), 64);
  const auto own = section.find("obj") != std::string::npos
                       ? object_number_ending(section.substr(0, section.find("obj")))
                       : std::nullopt;
  first = std::max(first, own.value_or(0) + 1LL);
  if (first > most_objects) {
    refuse_as_full();
  }
  next_ = static_cast<int>(first);

  std::string seam;
  document.contents().for_each_part([&](std::string_view part) {
    note_references_in(seam.append(part.substr(0, longest_reference)));
    note_references_in(part);
    seam = part.substr(part.size() - std::min(part.size(), longest_reference));
  });
  std::set<int> holders;
  for (const auto& [id, entry] : document.table()) {
    if (entry.getType() == 2 && holders.insert(entry.getObjStreamNumber()).second) {
      PdfObject holder = document.object(ObjectId(entry.getObjStreamNumber(), 0));
      const auto data =
          holder.isStream() ? StreamData(holder).decoded(max_decoded_size) : std::nullopt;
      note_references_in(data ? text_of(*data) : "");
    }
  }
}

int Numbering::take() {
  while (named_.contains(next_)) {
    ++next_;
  }
  if (next_ > most_objects) {
    refuse_as_full();
  }
  return next_++;
}

void Numbering::note_references_in(std::string_view text) {
  for (std::size_t at = 0; (at = text.find('R', at + 1)) != std::string_view::npos;) {
    const std::size_t lead = std::min(at, longest_reference);
    if (static_cast<unsigned char>(text[at - 1]) <= ' ') {
      if (const int number = object_number_ending(text.substr(at - lead, lead)).value_or(0);
          number >= next_) {
        named_.insert(number);
      }
    }
  }
}

}  // namespace belpic::pdf

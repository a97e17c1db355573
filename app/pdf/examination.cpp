#include "pdf/examination.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pdf/damage.hpp"
#include "pdf/stream_data.hpp"

namespace belpic::pdf {
namespace {

/// An object's number and generation end the description of where qpdf was.
std::optional<ObjectId> object_named_in(const std::string& description) {
  const auto words = split(description, " ");
  const auto number = words.size() >= 2 ? parse_decimal(words[words.size() - 2]) : std::nullopt;
  const auto generation = number ? parse_decimal(words.back()) : std::nullopt;
  return number && generation ? std::optional(ObjectId(*number, *generation)) : std::nullopt;
}

Soundness soundness_of_members(PdfObject holder) {
  if (!holder.isStreamOfType("/ObjStm")) {
    return Soundness::damaged;
  }
  const auto data = StreamData(holder).decoded(max_decoded_size);
  const long long first = integer_of(entry_of(holder, "/First"), -1);
  const long long count = integer_of(entry_of(holder, "/N"), -1);
  if (!data || first < 0 || first > std::ssize(*data) || count < 0) {
    return Soundness::damaged;
  }
  BufferInputSource list("",
                         std::string(text_of(*data).substr(0, static_cast<std::size_t>(first))));
  BufferInputSource members("", std::string(text_of(*data)));
  SyntaxCheck index(list, 0);
  Soundness worst = Soundness::sound;
  for (long long done = 0; done < count && worst != Soundness::damaged; ++done) {
    const long long offset = index.number() ? index.number().value_or(-1) : -1;
    if (offset < 0 || offset > std::ssize(*data)) {
      return Soundness::damaged;
    }
    SyntaxCheck member(members, static_cast<std::uint64_t>(first + offset));
    member.value();
    worst = std::max(worst, member.soundness());
  }
  return worst;
}

}  // namespace

Examination::Examination(QPDF& pdf, const ObjectTable& table, const Contents& contents)
    : pdf_(pdf), table_(table), contents_(contents) {
  for (const auto& [id, entry] : table) {
    if (entry.getType() == 1) {
      by_offset_[entry.getOffset()] = id;
    } else if (entry.getType() == 2) {
      holders_.emplace(entry.getObjStreamNumber(), 0);
    }
  }
  has_lost_holder_ = std::ranges::any_of(holders_, [&table](ObjectId id) {
    return !table.contains(id) || table.at(id).getType() != 1;
  });
}

std::optional<Soundness> Examination::of_objects_in(const QPDFExc& warning) {
  if (warning.getErrorCode() != qpdf_e_damaged_pdf || has_lost_holder_) {
    return Soundness::damaged;
  }
  if (const auto id = object_named_in(warning.getObject()); id && table_.contains(*id)) {
    return of_object(*id);
  }
  // Of a stream's data it knows only the place, and of an object that a table lists at 0 nothing.
  const auto next = by_offset_.upper_bound(warning.getFilePosition());
  return (warning.getObject().empty() || warning.getFilePosition() == 0) &&
                 next != by_offset_.begin()
             ? std::optional(of_object(std::prev(next)->second))
             : std::nullopt;
}

Soundness Examination::of_sections(std::uint64_t last, std::optional<std::uint64_t> known) {
  Soundness worst = Soundness::sound;
  std::set<std::uint64_t> seen;
  for (std::uint64_t next = last; next != known && seen.insert(next).second;) {
    SyntaxCheck section(input_, next);
    const bool is_classic = section.token().getValue() == "xref";
    while (is_classic && section.token().getValue() != "trailer" &&
           static_cast<std::uint64_t>(input_.tell()) < contents_.size()) {
    }
    if (!is_classic) {
      section.require(section.number().has_value());
      section.word("obj");
    }
    section.value();
    worst = std::max(worst, section.soundness());
    if (section.previous().value_or(0) > 0) {
      next = static_cast<std::uint64_t>(section.previous().value_or(0));
    }
  }
  return worst;
}

Soundness Examination::of_object(ObjectId id) {
  if (table_.at(id).getType() == 2) {
    id = ObjectId(table_.at(id).getObjStreamNumber(), 0);
  }
  const auto [known, is_new] = known_.try_emplace(id, Soundness::damaged);
  Soundness& found = known->second;
  if (is_new) {
    static_cast<void>(damage_in([&] {
      const auto offset = static_cast<std::uint64_t>(table_.at(id).getOffset());
      const Soundness own = offset == 0 ? Soundness::sound : of_text(id, offset);
      found = holders_.contains(id)
                  ? std::max(own, soundness_of_members(pdf_.getObjectByObjGen(id)))
                  : own;
    }));
  }
  return found;
}

Soundness Examination::of_text(ObjectId id, std::uint64_t offset) {
  SyntaxCheck object(input_, offset);
  object.require(object.number() == id.getObj() && object.number() == id.getGen());
  object.word("obj");
  object.value();
  const std::string last = object.token().getValue();
  object.require(last == "endobj" ||
                 (last == "stream" && stream_ends_well(pdf_.getObjectByObjGen(id))));
  return object.soundness();
}

/// qpdf takes it for a stream only if its data ends where /Length says.
bool Examination::stream_ends_well(const PdfObject& stream) {
  constexpr std::size_t reach = 128;
  const auto length = static_cast<std::uint64_t>(integer_of(entry_of(stream, "/Length")));
  const std::uint64_t start = static_cast<std::uint64_t>(input_.tell()) + length;
  const std::size_t end = contents_.read(start, reach).find("endstream");
  if (!PdfObject(stream).isStream() || end == std::string::npos) {
    return false;
  }
  SyntaxCheck rest(input_, start + end);
  rest.word("endstream");
  rest.word("endobj");
  return rest.soundness() == Soundness::sound;
}

}  // namespace belpic::pdf

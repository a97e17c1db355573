#include "evidence/aftermaths.hpp"

#include <algorithm>

#include "evidence/looking.hpp"
#include "evidence/stray_objects.hpp"
#include "pdf/damage.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_revisions = 1000;

class History {
 public:
  History(const OpenPdf& pdf, StoredData& stored) : pdf_(pdf), stored_(stored) {}

  void read(const PdfSignature& found, const Coverage& coverage, Signature& into) {
    std::set<Extra>& extras = into.aftermath.extras;
    const pdf::Contents covered =
        pdf_.file.cut_at(coverage.origin + coverage.end).from(pdf_.header);
    const pdf::Contents signed_part = covered.cut_at(pdf::end_of(covered).size);
    if (coverage.origin != 0 || pdf_.end.rest == pdf::FileEnd::Rest::stray_bytes) {
      extras.insert(Extra::stray_bytes);
    }
    if (pdf_.end.rest == pdf::FileEnd::Rest::cut_short) {
      extras.insert(Extra::cut_end);
    }
    bool is_sound = true;
    if (!pdf::is_padding(document().contents().from(signed_part.size()))) {
      extras.insert(Extra::updates);
      is_sound = !pdf::damage_in([&] { is_sound = compare(found, signed_part, into); }) && is_sound;
    } else {
      into.restrictions = restrictions_in(pdf_.revision->catalogue(), found.field);
    }
    if (!is_sound || pdf_.is_repaired || pdf_.revision->is_damaged() ||
        (makes_readers_search() && has_stray_anywhere())) {
      extras.insert(Extra::damage);
    }
  }

 private:
  [[nodiscard]] pdf::PdfDocument& document() const { return *pdf_.document; }

  /// They look for the table only near the end of the file.
  [[nodiscard]] bool makes_readers_search() const {
    constexpr std::uint64_t most_padding = 900;
    return pdf_.file.size() - pdf_.header - pdf_.end.size > most_padding;
  }

  /// False if programs may not read the two revisions as we did.
  bool compare(const PdfSignature& found, const pdf::Contents& signed_part, Signature& into) {
    if (!latest_) {
      read_latest(signed_part.size());
    }
    open_next(signed_part);
    pdf::Revision earlier(*earlier_, *pdf_.revision);
    Comparison both(earlier, *latest_);
    into.aftermath.differences = both.differences();
    for (const std::optional<std::size_t>& origin : both.pages.came_from) {
      into.aftermath.page_origins.push_back(origin ? static_cast<int>(*origin) + 1 : 0);
    }
    const auto own = std::ranges::find(both.before.fields, found.field.name, &FieldNode::name);
    if (own != both.before.fields.end()) {
      into.restrictions = restrictions_in(both.before.catalogue, *own);
    }
    stored_.read(earlier);
    const bool is_plain = !earlier.is_damaged() && is_plain_update(earlier);
    into.aftermath.looks = looker_.look(*earlier_, both, into.aftermath.differences);
    return is_plain;
  }

  void read_latest(std::uint64_t first_end) {
    const pdf::Landmarks landmarks = pdf::landmarks_in(document().contents(), first_end);
    if (landmarks.revisions > max_revisions) {
      throw PastLimit(sentence("it has more than the limit of 1000 revisions"));
    }
    FieldFacts::Signatures signatures;
    for (const PdfSignature& one : pdf_.signatures) {
      for (const pdf::Value* const dictionary : one.dictionaries) {
        if (one.coverage || one.is_cut_short) {
          signatures.emplace(
              dictionary,
              Field::Signed{one.is_timestamp(), one.coverage ? one.coverage->end : UINT64_MAX});
        }
      }
    }
    latest_.emplace(*pdf_.revision, std::move(signatures));
    last_stray_ = last_stray_in(landmarks, *pdf_.revision, &latest_->references);
  }

  void open_next(const pdf::Contents& signed_part) {
    const auto previous = std::move(earlier_);
    auto next =
        previous && previous->contents().size() < signed_part.size()
            ? pdf::PdfDocument::after(*previous, signed_part)
            : std::make_unique<pdf::PdfDocument>(signed_part, pdf::Opening{document().password()});
    if (next->is_locked()) {
      pdf::throw_damaged(sentence("the PDF needs a password"));
    }
    next->check_offsets(previous ? previous.get() : &document());
    earlier_ = std::move(next);
  }

  bool is_plain_update(pdf::Revision& earlier) {
    const std::uint64_t signed_size = earlier.document().contents().size();
    const auto has_changed = [&earlier](pdf::ObjectId id) {
      return !id.isIndirect() || earlier.changed().contains(id);
    };
    // An object that was signed may not lie in what came later.
    const auto lies_beyond = [signed_size](const auto& entry) {
      return entry.second.getType() == 1 &&
             static_cast<std::uint64_t>(entry.second.getOffset()) >= signed_size;
    };
    return document().last_section() >= signed_size &&
           pdf_.revision->trailer()["/Size"].integer() >= earlier.trailer()["/Size"].integer() &&
           last_stray_.value_or(0) < signed_size &&
           std::ranges::none_of(earlier.document().table(), lies_beyond) &&
           std::ranges::none_of(pdf_.revision->with_repeated_keys(), has_changed) &&
           !unpacks_otherwise(*pdf_.revision, earlier.changed()) &&
           !(std::ranges::any_of(latest_->references.with_loose_ends(), has_changed) &&
             has_stray_anywhere());
  }

  bool has_stray_anywhere() {
    if (!has_stray_anywhere_) {
      has_stray_anywhere_ = last_stray_in(pdf::landmarks_in(document().contents(), 0),
                                          *pdf_.revision, latest_ ? &latest_->references : nullptr)
                                .has_value();
    }
    return *has_stray_anywhere_;
  }

  const OpenPdf& pdf_;
  StoredData& stored_;
  Looker looker_{pdf_.file, document()};
  std::optional<Latest> latest_;
  std::unique_ptr<pdf::PdfDocument> earlier_;
  std::optional<std::uint64_t> last_stray_;
  std::optional<bool> has_stray_anywhere_;
};

}  // namespace

void read_aftermaths(const OpenPdf& pdf, StoredData& stored, std::span<Signature> checked) {
  History history(pdf, stored);
  for (std::size_t index = 0; index < checked.size(); ++index) {
    if (const auto& coverage = pdf.signatures[index].coverage) {
      history.read(pdf.signatures[index], *coverage, checked[index]);
    }
  }
}

}  // namespace belpic::evidence

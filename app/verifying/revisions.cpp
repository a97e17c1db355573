#include "verifying/revisions.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "pdf/limits.hpp"
#include "verifying/changes.hpp"

namespace belpic::verifying {
namespace {

using namespace pdf;

constexpr std::size_t max_revisions = 1000;
constexpr std::size_t most_reasons = 4;
constexpr std::string_view white_space{" \t\r\n\f\0", 6};

/// The object number before the keyword `obj`, and its place in the text.
std::optional<std::pair<int, std::size_t>> definition_before(std::string_view text) {
  std::string_view number;
  for (int word = 0; word < 2; ++word) {
    text = text.substr(0, text.find_last_not_of(white_space) + 1);
    number = text.substr(text.find_last_not_of("0123456789") + 1);
    text.remove_suffix(number.size());
  }
  const auto value =
      parse_decimal(number.substr(std::min(number.find_first_not_of('0'), number.size())));
  return value ? std::optional(std::pair(*value, text.size())) : std::nullopt;
}

/// What stands in the file after an offset, apart from any table.
struct Appendix {
  Appendix(const Contents& contents, std::uint64_t start) {
    constexpr std::size_t part_size = 1U << 16U;
    constexpr std::size_t overlap = 256;
    for (std::uint64_t offset = start; offset < contents.size(); offset += part_size) {
      check_time();
      const auto lead = static_cast<std::size_t>(std::min<std::uint64_t>(overlap, offset - start));
      const std::string text = contents.read(offset - lead, lead + part_size + overlap);
      is_blank = is_blank && text.find_first_not_of(white_space) == std::string::npos;
      for (std::size_t at = lead; (at = text.find("obj", at)) < lead + part_size; ++at) {
        if (const auto found = definition_before(std::string_view(text).substr(0, at))) {
          definitions[found->first] = offset - lead + found->second;
        }
      }
      for (std::size_t at = lead; (at = text.find("startxref", at)) < lead + part_size; ++at) {
        ++revisions;
      }
    }
  }

  bool is_blank = true;
  std::size_t revisions = 0;
  std::map<int, std::uint64_t> definitions;  ///< The last of each object.
};

// A reader that rebuilds the table, as poppler does after one bad reference, takes the last
// definition of each object. So none may stand later than the one that the table names.
void require_plain_update(PdfDocument& before, PdfDocument& after, const Appendix& appendix) {
  constexpr std::uint64_t slack = 8;  // A table may point at the white space before an object.
  const auto is_stray = [&after](const auto& definition) {
    const auto listed = after.table().lower_bound(ObjectId(definition.first, 0));
    if (listed == after.table().end() || listed->first.getObj() != definition.first) {
      return false;
    }
    const auto holder = listed->second.getType() == 1
                            ? listed
                            : after.table().find(ObjectId(listed->second.getObjStreamNumber(), 0));
    return holder == after.table().end() || holder->second.getType() != 1 ||
           static_cast<std::uint64_t>(holder->second.getOffset()) + slack < definition.second;
  };
  const auto declared_size = [](PdfDocument& one) {
    return integer_of(entry_of(one.trailer(), "/Size"));
  };
  const Contents& contents = after.contents();
  if (after.last_section() < before.contents().size() ||
      declared_size(after) < declared_size(before) ||
      !trimmed(
           contents.read(contents.size() - std::min<std::uint64_t>(contents.size(), 1024), 1024))
           .ends_with("%%EOF") ||
      std::ranges::any_of(appendix.definitions, is_stray)) {
    throw_damaged(sentence("it does not start or end as one"));
  }
}

/// What came after a signature, as far as the latest revision.
struct Aftermath {
  std::vector<Message> faults;
  std::vector<Message> mentions;
  bool has_additions = false;

  static void add(std::vector<Message>& list, const Message& what) {
    if (list.size() < most_reasons && std::ranges::count(list, what) == 0) {
      list.push_back(what);
    }
  }

  /// `own` is what this signature forbids, and `in_force` what all before the update do.
  void add(const Changes::Entry& entry, const LaterSignatures& later, const Permissions& own,
           const Permissions& in_force) {
    using Kind = Changes::Entry::Kind;
    const bool is_signed = later.contains(entry.field);
    const bool is_timestamp = is_signed && later.at(entry.field).is_timestamp;
    const std::string page = std::to_string(entry.shown_on_page.value_or(0));
    if (entry.kind == Kind::filled_field) {
      // A certification that came later is nothing that this signer agreed to.
      own.allows_filling_in() && in_force.allows_filling_in() && !in_force.locks(entry.field)
          ? add(mentions, sentence("the field {} was filled in", {entry.field}))
          : add(faults, sentence("the field {} was changed", {entry.field}));
    } else if (own.locks(entry.field) &&
               (entry.kind == Kind::signed_field || (is_signed && !is_timestamp))) {
      add(faults, sentence("the field {} was signed although it was locked", {entry.field}));
    } else if (own.is_frozen() && !is_timestamp) {
      add(faults, sentence("a signature was added although the document was closed to changes"));
    } else if (entry.shown_on_page && entry.kind == Kind::new_signature &&
               !own.allows_new_stamp()) {
      add(faults,
          sentence("a stamp was added on page {} although the author forbade that", {page}));
    } else if (entry.shown_on_page) {
      add(mentions, sentence("a signature was placed on page {}", {page}));
    }
  }

  [[nodiscard]] Finding finding() const {
    if (!faults.empty()) {
      return {CheckStatus::failed, sentence("after this signature, {}", {listed(faults)})};
    }
    if (!mentions.empty()) {
      return {CheckStatus::ok,
              sentence("after this signature, {}, which is allowed", {listed(mentions)}), true};
    }
    return {CheckStatus::ok, has_additions
                                 ? sentence("only signatures or validation data were added")
                                 : sentence("nothing was added after it")};
  }

  static Message listed(const std::vector<Message>& list) {
    Message all = list.back();
    for (std::size_t index = list.size() - 1; index > 0; --index) {
      all = sentence("{}, and {}", {list[index - 1], all});
    }
    return all;
  }
};

/// Goes through the revisions at which signatures end, with two of them open at a time.
class Walk {
 public:
  Walk(PdfDocument& latest, std::span<PdfSignature> signatures)
      : latest_(latest), signatures_(signatures), aftermaths_(signatures.size()) {
    for (const PdfSignature& signature : signatures) {
      later_.emplace(signature.field,
                     LaterSignature{signature.is_timestamp(), signature.coverage->end});
    }
  }

  void run() {
    std::size_t damaged = 0;
    for (std::size_t count = 1; count <= signatures_.size(); ++count) {
      if (damage_in([&] { step_after(count); })) {
        damaged = count;
        open_.reset();
      }
    }
    for (std::size_t index = 0; index < signatures_.size(); ++index) {
      signatures_[index].changes = index < damaged ? needs_repair() : aftermaths_[index].finding();
    }
  }

 private:
  /// From the end of so many signatures to the end of the next, or of the file.
  void step_after(std::size_t count) {
    const std::uint64_t start = signatures_[count - 1].coverage->end;
    const Contents contents = count < signatures_.size()
                                  ? latest_.contents().cut_at(signatures_[count].coverage->end)
                                  : latest_.contents();
    const Appendix appendix(contents, start);
    if (appendix.is_blank) {
      return;
    }
    if ((revisions_ += appendix.revisions) > max_revisions) {
      throw PastLimit(sentence("it has more than the limit of 1000 revisions"));
    }
    if (!open_) {
      open_ = std::make_unique<PdfDocument>(contents.cut_at(start));
      references_ = {};
      references_.learn(*open_, {});
    }
    auto next = std::make_unique<PdfDocument>(contents);
    next->check_offsets(open_.get());
    next->require_no_damage();
    require_plain_update(*open_, *next, appendix);
    const Changes changes = changes_between(*open_, *next, references_, later_);
    open_->require_no_damage();
    next->require_no_damage();
    open_ = std::move(next);
    record(changes, count);
  }

  void record(const Changes& changes, std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) {
      Aftermath& aftermath = aftermaths_[index];
      aftermath.has_additions = true;
      for (const Message& fault : changes.forbidden) {
        Aftermath::add(aftermath.faults, fault);
      }
      for (const Changes::Entry& entry : changes.entries) {
        aftermath.add(entry, later_, signatures_[index].permissions,
                      signatures_[count - 1].permissions);
      }
    }
  }

  PdfDocument& latest_;
  std::span<PdfSignature> signatures_;
  std::vector<Aftermath> aftermaths_;
  LaterSignatures later_;
  std::unique_ptr<PdfDocument> open_;
  References references_;
  std::size_t revisions_ = 0;
};

}  // namespace

void judge_changes(PdfDocument& latest, std::vector<PdfSignature>& signatures) {
  const auto unplaced =
      std::ranges::find_if(signatures, [](const PdfSignature& one) { return !one.coverage; });
  Walk(latest, {signatures.begin(), unplaced}).run();
  std::for_each(unplaced, signatures.end(), [](PdfSignature& signature) {
    signature.changes = {CheckStatus::skipped, sentence("it is not known what it covers")};
  });
}

Finding needs_repair() {
  return {
      CheckStatus::failed,
      sentence("the file is damaged, so programs may show something else than what was signed")};
}

}  // namespace belpic::verifying

#include "evidence/stray_objects.hpp"

namespace belpic::evidence {

std::optional<std::uint64_t> last_stray_in(const pdf::Landmarks& landmarks, pdf::Revision& latest,
                                           const References* references) {
  constexpr std::uint64_t slack = 8;  // A table may point at the white space before an object.
  const pdf::PdfDocument::Table& table = latest.document().table();
  const auto is_stray = [&](int number, std::uint64_t offset) {
    const auto listed = table.lower_bound(pdf::ObjectId(number, 0));
    if (listed == table.end() || listed->first.getObj() != number) {
      return references != nullptr && references->reaches(number);
    }
    const auto holder = listed->second.getType() == 1
                            ? listed
                            : table.find(pdf::ObjectId(listed->second.getObjStreamNumber(), 0));
    return holder == table.end() || holder->second.getType() != 1 ||
           static_cast<std::uint64_t>(holder->second.getOffset()) + slack < offset;
  };
  std::optional<std::uint64_t> last;
  if (landmarks.root && landmarks.root != latest.catalogue().id().getObj()) {
    last = landmarks.root_offset;
  }
  for (const auto& [number, offset] : landmarks.definitions) {
    if (is_stray(number, offset)) {
      last = std::max(last.value_or(0), offset);
    }
  }
  return last;
}

bool unpacks_otherwise(pdf::Revision& latest, const pdf::Ids& changed) {
  pdf::Ids holders;
  bool is_found = false;
  for (const auto& [id, entry] : latest.document().table()) {
    if (entry.getType() != 2) {
      continue;
    }
    if (const pdf::ObjectId holder(entry.getObjStreamNumber(), 0);
        holders.insert(holder).second && !changed.contains(holder)) {
      latest.object(holder).for_each_leaf([&](std::string_view key, const pdf::Value& leaf) {
        const auto* const target = std::get_if<pdf::ObjectId>(&leaf.data);
        is_found =
            is_found || (target != nullptr && key != "/Extends" && changed.contains(*target));
      });
    }
  }
  return is_found;
}

}  // namespace belpic::evidence

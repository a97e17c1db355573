#pragma once

#include "pdf/revision.hpp"

namespace belpic::evidence {

/// Under such a key an object names the page, field or element that it belongs to.
[[nodiscard]] bool is_backlink(std::string_view key);

/// Which objects of the latest revision refer to which. It tells what an update cannot have
/// touched, so that each object is read once however many signatures there are.
class References {
 public:
  /// Reads all that can be reached from the trailer.
  explicit References(pdf::Revision& latest);

  [[nodiscard]] bool reaches(int number) const { return numbers_.contains(number); }
  /// Those with a null, or a reference to nothing. The trailer has no id.
  [[nodiscard]] const pdf::Ids& with_loose_ends() const { return with_loose_ends_; }

  /// The changed objects, and all that lead to one. A link back to one of `settled` does not count.
  [[nodiscard]] pdf::Ids affected_by(const pdf::Ids& changed, const pdf::Ids& settled) const;

 private:
  using Links = std::unordered_map<pdf::ObjectId, std::vector<pdf::ObjectId>, pdf::IdHash>;

  Links referrers_;
  Links backlinks_;
  std::unordered_set<int> numbers_;
  pdf::Ids with_loose_ends_;
};

}  // namespace belpic::evidence

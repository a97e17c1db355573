#pragma once

#include "pdf/document.hpp"

namespace belpic::pdf {

/// Hands out the numbers of new objects. It skips those that anything refers to: such a reference
/// reads as null now, and would come to mean the new object.
class Numbering {
 public:
  explicit Numbering(PdfDocument& document);

  [[nodiscard]] int take();
  /// The highest that is in use, plus one.
  [[nodiscard]] int size() const { return next_; }

 private:
  void note_references_in(std::string_view text);

  int next_ = 1;
  std::set<int> named_;
};

}  // namespace belpic::pdf

#pragma once

#include <set>

#include "pdf/input.hpp"
#include "pdf/syntax.hpp"

namespace belpic::pdf {

using ObjectTable = std::map<ObjectId, QPDFXRefEntry>;

/// qpdf warns alike of damage and of slips that all readers read the same way, in words that change
/// between its versions. So a warning only says where to look, and the file's text there decides.
class Examination {
 public:
  Examination(QPDF& pdf, const ObjectTable& table, const Contents& contents);

  /// Empty if it is about no object.
  [[nodiscard]] std::optional<Soundness> of_objects_in(const QPDFExc& warning);
  /// Of the trailers, from that section back to the one at `known`, or to the first.
  [[nodiscard]] Soundness of_sections(std::uint64_t last, std::optional<std::uint64_t> known);

 private:
  [[nodiscard]] Soundness of_object(ObjectId id);
  [[nodiscard]] Soundness of_text(ObjectId id, std::uint64_t offset);
  [[nodiscard]] bool stream_ends_well(const PdfObject& stream);

  QPDF& pdf_;
  const ObjectTable& table_;
  Contents contents_;
  BufferedInput input_{contents_};
  std::map<qpdf_offset_t, ObjectId> by_offset_;
  std::set<ObjectId> holders_;  ///< The object streams.
  bool has_lost_holder_ = false;
  std::map<ObjectId, Soundness> known_;
};

}  // namespace belpic::pdf

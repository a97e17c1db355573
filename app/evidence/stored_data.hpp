#pragma once

#include "evidence/layout.hpp"
#include "evidence/validation_data.hpp"

namespace belpic::evidence {

/// Reads the certificates, answers and CRLs that a PDF keeps in its catalogue's /DSS.
class StoredData {
 public:
  explicit StoredData(ValidationData& into) : into_(into) {}

  /// Each revision's count, or a later one could drop what speaks against a signer. Throws
  /// `PastLimit`.
  void read(pdf::Revision& revision);

 private:
  void read_list(const Node& list, bool has_certificates, const pdf::Ids& changed);

  ValidationData& into_;
  pdf::Ids known_;
  std::size_t room_ = std::size_t{128} << 20U;
};

}  // namespace belpic::evidence

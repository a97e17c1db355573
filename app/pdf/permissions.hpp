#pragma once

#include "pdf/objects.hpp"

namespace belpic::pdf {

/// What signatures forbid after them: by a certification (DocMDP), or by locking fields (FieldMDP).
class Permissions {
 public:
  /// `field` holds the signature, and may be null.
  void add(const PdfObject& signature, const PdfObject& field);

  [[nodiscard]] bool is_frozen() const { return level_ <= 1; }
  [[nodiscard]] bool allows_filling_in() const { return is_certified_ && !is_frozen(); }
  [[nodiscard]] bool allows_new_stamp() const { return !is_certified_ && level_ > 2; }
  [[nodiscard]] bool locks(const std::string& field_name) const;

 private:
  struct Lock {
    std::string action;
    std::vector<std::string> names;
  };

  bool is_certified_ = false;
  long long level_ = 3;  ///< 1 allows nothing, 2 filling in and signing, and 3 notes too.
  std::vector<Lock> locks_;
};

}  // namespace belpic::pdf

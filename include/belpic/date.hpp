#pragma once

#include <optional>
#include <string>

#include "belpic/export.hpp"

namespace belpic {

/// A calendar date. A birth date may lack its day, or its day and its month.
struct BELPIC_API Date {
  int year = 0;
  std::optional<int> month;
  std::optional<int> day;

  /// `1986-01-31`, `1986-01` or `1986`.
  [[nodiscard]] std::string iso() const;

  bool operator==(const Date&) const = default;
};

}  // namespace belpic

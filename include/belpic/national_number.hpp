#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "belpic/date.hpp"

namespace belpic {

/// The eleven digits of a National Register or BIS number, whether or not their check holds.
class BELPIC_API NationalNumber {
 public:
  /// Ignores spaces, dots and dashes. Empty unless eleven digits remain.
  [[nodiscard]] static std::optional<NationalNumber> parse(std::string_view text);

  [[nodiscard]] const std::string& digits() const { return digits_; }

  /// `85.07.30-033.28`
  [[nodiscard]] std::string formatted() const;

  [[nodiscard]] bool has_valid_check() const;

  /// A number for someone outside the National Register: its month is raised by 20 or 40.
  [[nodiscard]] bool is_bis() const;

  /// As much of the birth date as the number holds. Empty if the check, which tells the century,
  /// fails.
  [[nodiscard]] std::optional<Date> birth_date() const;

  bool operator==(const NationalNumber&) const = default;

 private:
  explicit NationalNumber(std::string digits) : digits_(std::move(digits)) {}

  std::string digits_;
};

}  // namespace belpic

#include "belpic/national_number.hpp"

#include "base/text.hpp"
#include "identity/dates.hpp"

namespace belpic {
namespace {

int pair_at(const std::string& digits, std::size_t offset) {
  return std::stoi(digits.substr(offset, 2));
}

/// The check digits are computed with a 2 in front for births from 2000.
std::optional<int> century_of(const std::string& digits) {
  const long long body = std::stoll(digits.substr(0, 9));
  const int check = pair_at(digits, 9);
  if (97 - body % 97 == check) {
    return 1900;
  }
  if (97 - (2'000'000'000 + body) % 97 == check) {
    return 2000;
  }
  return std::nullopt;
}

}  // namespace

std::optional<NationalNumber> NationalNumber::parse(std::string_view text) {
  const std::string digits = without(text, " .-");
  if (digits.size() != 11 || !all_digits(digits)) {
    return std::nullopt;
  }
  return NationalNumber(digits);
}

std::string NationalNumber::formatted() const {
  return digits_.substr(0, 2) + '.' + digits_.substr(2, 2) + '.' + digits_.substr(4, 2) + '-' +
         digits_.substr(6, 3) + '.' + digits_.substr(9);
}

bool NationalNumber::has_valid_check() const {
  return century_of(digits_).has_value();
}

bool NationalNumber::is_bis() const {
  const int month = pair_at(digits_, 2);
  return month >= 20 && month <= 52 && month % 20 <= 12;
}

std::optional<Date> NationalNumber::birth_date() const {
  const auto century = century_of(digits_);
  if (!century) {
    return std::nullopt;
  }
  const int month = pair_at(digits_, 2);
  return identity::make_date(*century + pair_at(digits_, 0), is_bis() ? month % 20 : month,
                             pair_at(digits_, 4));
}

}  // namespace belpic

#include "base/time_text.hpp"

#include <ctime>

#include "base/text.hpp"

namespace belpic {

std::string iso_time(std::chrono::sys_seconds time) {
  const std::chrono::hh_mm_ss clock(time - std::chrono::floor<std::chrono::days>(time));
  const auto digits = [](auto part) { return zero_padded(static_cast<int>(part.count()), 2); };
  return iso_day(time) + 'T' + digits(clock.hours()) + ':' + digits(clock.minutes()) + ':' +
         digits(clock.seconds()) + 'Z';
}

std::optional<std::chrono::sys_seconds> parse_iso_time(std::string_view text) {
  using namespace std::chrono;
  text = trimmed(text);
  const auto skip = [&text](std::string_view any_of) {
    const bool is_there = !text.empty() && any_of.find(text.front()) != std::string_view::npos;
    text.remove_prefix(is_there ? 1 : 0);
    return is_there;
  };
  bool is_sound = true;
  const auto number = [&](std::size_t digits, int highest) {
    const int value = parse_decimal(text.substr(0, digits)).value_or(highest + 1);
    is_sound = is_sound && text.size() >= digits && value <= highest;
    text.remove_prefix(std::min(digits, text.size()));
    return value;
  };
  const int years = number(4, 9999);
  const int months = skip("-") ? number(2, 12) : 0;
  const int days = skip("-") ? number(2, 31) : 0;
  std::tm parts{.tm_mday = days, .tm_mon = months - 1, .tm_year = years - 1900, .tm_isdst = -1};
  if (skip("Tt ")) {
    parts.tm_hour = number(2, 23);
    parts.tm_min = skip(":") ? number(2, 59) : 0;
    parts.tm_sec = skip(":") ? number(2, 60) : 0;
    if (skip(".,")) {
      text.remove_prefix(std::min(text.find_first_not_of("0123456789"), text.size()));
    }
  }
  std::optional<minutes> offset = skip("Zz") ? std::optional(minutes()) : std::nullopt;
  if (const int sign = text.starts_with('-') ? -1 : 1; !offset && skip("+-")) {
    const hours whole(number(2, 23));
    offset = sign * (whole + minutes(skip(":") || !text.empty() ? number(2, 59) : 0));
  }
  const year_month_day date(year{years}, month{static_cast<unsigned>(months)},
                            day{static_cast<unsigned>(days)});
  if (!is_sound || !text.empty() || !date.ok()) {
    return std::nullopt;
  }
  return sys_seconds(seconds(offset ? timegm(&parts) : std::mktime(&parts))) -
         offset.value_or(minutes());
}

}  // namespace belpic

#include "identity/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>

#include "base/text.hpp"

namespace belpic {

std::string Date::iso() const {
  std::string text = zero_padded(year, 4);
  if (month) {
    text += '-' + zero_padded(*month, 2);
  }
  if (month && day) {
    text += '-' + zero_padded(*day, 2);
  }
  return text;
}

namespace identity {
namespace {

std::optional<int> parse_month(std::string_view word) {
  if (all_digits(word)) {
    return parse_decimal(word);
  }
  static constexpr std::array<std::string_view, 12> spellings{
      "JAN",      "FEV FEB",  "MARS MAAR MAR", "AVR APR", "MAI MEI", "JUIN JUN",
      "JUIL JUL", "AOUT AUG", "SEPT SEP",      "OCT OKT", "NOV",     "DEC DEZ"};
  using Accent = std::pair<std::string_view, std::string_view>;
  std::string plain = ascii_upper(word);
  for (const auto& [accented, letter] : std::to_array<Accent>(
           {{"Ä", "A"}, {"ä", "A"}, {"É", "E"}, {"é", "E"}, {"Û", "U"}, {"û", "U"}})) {
    plain = replace_all(plain, accented, letter);
  }
  for (std::size_t index = 0; index < spellings.size(); ++index) {
    if (std::ranges::count(split(spellings.at(index), " "), plain) != 0) {
      return static_cast<int>(index) + 1;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Date> make_date(int year, int month, int day) {
  if (year < 1 || year > 9999 || month < 0 || month > 12 || day < 0 || day > 31) {
    return std::nullopt;
  }
  if (month == 0) {
    return Date{.year = year};
  }
  if (day == 0) {
    return Date{.year = year, .month = month};
  }
  if (!(std::chrono::year(year) / month / day).ok()) {
    return std::nullopt;
  }
  return Date{year, month, day};
}

std::optional<Date> parse_card_date(std::string_view text) {
  const auto words = split(text, " .");
  if (words.empty() || words.size() > 3 || words.back().size() != 4) {
    return std::nullopt;
  }
  const auto year = parse_decimal(words.back());
  const auto month = words.size() >= 2 ? parse_month(words[words.size() - 2]) : 0;
  const auto day = words.size() == 3 ? parse_decimal(words.front()) : 0;
  if (!year || !month || !day) {
    return std::nullopt;
  }
  return make_date(*year, *month, *day);
}

Date today() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  localtime_r(&now, &parts);
  return {parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday};
}

Assessment check_validity(const Date& first, const Date& last, const Date& day) {
  const std::string now = day.iso();
  if (now < first.iso()) {
    return {"validity", CheckStatus::failed,
            sentence("the card is not valid before {}", {first.iso()})};
  }
  if (now.substr(0, last.iso().size()) > last.iso()) {
    return {"validity", CheckStatus::failed, sentence("the card expired on {}", {last.iso()})};
  }
  return {"validity", CheckStatus::ok, sentence("the card is valid until {}", {last.iso()})};
}

}  // namespace identity
}  // namespace belpic

#pragma once

#include <optional>
#include <string_view>

#include "base/message.hpp"
#include "belpic/date.hpp"

namespace belpic::identity {

/// A zero month or day is an unknown one. Empty if the calendar has no such date.
[[nodiscard]] std::optional<Date> make_date(int year, int month, int day);

/// `31.01.1986`, or `31 JAN 1986` in Dutch, French or German, with or without its day and month.
[[nodiscard]] std::optional<Date> parse_card_date(std::string_view text);

/// In local time: a card is valid until the end of its last day where the reader stands.
[[nodiscard]] Date today();

/// The check called `validity`: whether `day` is within the two dates, both included.
[[nodiscard]] Assessment check_validity(const Date& first, const Date& last, const Date& day);

}  // namespace belpic::identity

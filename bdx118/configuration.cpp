#include <algorithm>

#include "base/text.hpp"
#include "bdx118/locations.hpp"
#include "belpic/bdx118.hpp"

namespace belpic::bdx118 {
namespace {

constexpr std::size_t most_fields = 19;
constexpr std::size_t longest_string = 8;
constexpr std::uint8_t unused = 255;
constexpr std::chrono::milliseconds delay_unit{10};

bool means_none(std::uint8_t value) {
  return value == 0 || value == unused;
}

void require_fit(bool fits, const char* limit) {
  if (!fits) {
    throw Failure(ErrorCode::bad_input, sentence("the reader cannot hold this: {}", {limit}));
  }
}

std::size_t index_of(Location location) {
  const auto number = static_cast<std::size_t>(location);
  require_fit(number >= 1 && number <= Configuration::size, phrase("its locations are 1 to 62"));
  return number - 1;
}

Format factory_format() {
  return {.fields = {Field::surname, Field::first_names, Field::birth_date,
                     Field::street_and_number, Field::zip, Field::municipality},
          .postfix = {'\n', '\r'},
          .error_format = ErrorFormat::field};
}

}  // namespace

Configuration::Configuration() : Configuration(factory_format()) {}

Configuration::Configuration(const Format& format) {
  values_.fill(unused);
  const auto put = [this](std::size_t location, auto value) {
    values_.at(location - 1) = static_cast<std::uint8_t>(value);
  };
  const auto put_string = [&](std::size_t location, const Bytes& text) {
    require_fit(text.size() <= longest_string,
                phrase("a prefix, postfix or terminator has up to 8 bytes"));
    put(location, text.size());
    std::ranges::copy(text, &values_.at(location));
  };
  const auto put_separator = [&](std::size_t location, std::optional<std::uint8_t> separator) {
    require_fit(!separator || !means_none(*separator), phrase("a separator is 1 to 254"));
    put(location, separator.value_or(0));
  };

  require_fit(format.fields.size() <= most_fields, phrase("it sends up to 19 fields"));
  std::size_t next = at::fields;
  for (const Field field : format.fields) {
    require_fit(!means_none(static_cast<std::uint8_t>(field)), phrase("a field is 1 to 254"));
    put(next++, field);
  }
  if (format.fields.size() < most_fields) {
    put(next, 0);
  }
  const auto delay = format.delay / delay_unit;
  require_fit(delay >= 0 && delay <= 255 && delay * delay_unit == format.delay,
              phrase("the delay is 0 to 2550 ms, in steps of 10"));
  put_string(at::prefix, format.prefix);
  put(at::has_id, format.has_id);
  put_separator(at::first_separator, format.first_separator);
  put(at::has_length, format.has_length);
  put_separator(at::second_separator, format.second_separator);
  put_string(at::postfix, format.postfix);
  put(at::delay, delay);
  put(at::checksum, format.checksum);
  put_string(at::terminator, format.terminator);
  put(at::error_format, format.error_format);
  put_string(at::error_prefix, format.error_prefix);
}

std::uint8_t Configuration::get(Location location) const {
  return values_.at(index_of(location));
}

void Configuration::set(Location location, std::uint8_t value) {
  values_.at(index_of(location)) = value;
}

Format Configuration::format() const {
  const auto value = [this](std::size_t location) { return values_.at(location - 1); };
  const auto string = [&](std::size_t location) {
    const std::size_t length = means_none(value(location)) ? 0 : value(location);
    const ByteView text = ByteView(values_).subspan(location, std::min(length, longest_string));
    return Bytes(text.begin(), text.end());
  };
  const auto separator = [&](std::size_t location) {
    return means_none(value(location)) ? std::nullopt : std::optional(value(location));
  };
  const auto choice = [&](std::size_t location, int last) {
    return value(location) <= last ? value(location) : 0;
  };

  std::vector<Field> fields;
  while (fields.size() < most_fields && !means_none(value(at::fields + fields.size()))) {
    fields.push_back(Field{value(at::fields + fields.size())});
  }
  return {.fields = fields,
          .prefix = string(at::prefix),
          .has_id = value(at::has_id) == 1,
          .first_separator = separator(at::first_separator),
          .has_length = value(at::has_length) == 1,
          .second_separator = separator(at::second_separator),
          .postfix = string(at::postfix),
          .checksum = Checksum{choice(at::checksum, 2)},
          .terminator = string(at::terminator),
          .delay = value(at::delay) * delay_unit,
          .error_format = ErrorFormat{choice(at::error_format, 3)},
          .error_prefix = string(at::error_prefix)};
}

}  // namespace belpic::bdx118

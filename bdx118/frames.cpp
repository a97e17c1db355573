#include "bdx118/frames.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace belpic::bdx118 {
namespace {

// CRC-16/XMODEM. The manual's formula for its polynomial has a misprint; its examples do not.
unsigned add_to_crc(unsigned crc, std::uint8_t byte) {
  crc ^= unsigned{byte} << 8U;
  for (int bit = 0; bit < 8; ++bit) {
    crc = (crc & 0x8000U) != 0 ? crc << 1U ^ 0x1021U : crc << 1U;
  }
  return crc & 0xFFFFU;
}

}  // namespace

std::string checksum_of(Checksum checksum, std::string_view sent) {
  if (checksum == Checksum::none) {
    return "";
  }
  unsigned value = 0;
  for (const std::uint8_t byte : view_of(sent)) {
    value = checksum == Checksum::crc16 ? add_to_crc(value, byte) : value + byte;
  }
  return to_hex(
      std::array{static_cast<std::uint8_t>(value >> 8U), static_cast<std::uint8_t>(value)});
}

std::string field_frame(const Format& format, Field field, std::string_view data) {
  data = truncated(data, max_data_size);
  std::string frame(text_of(format.prefix));
  const auto add = [&frame](bool has_number, int number, std::optional<std::uint8_t> separator) {
    frame += has_number ? zero_padded(number, 3) : "";
    frame.append(separator ? 1 : 0, static_cast<char>(separator.value_or(0)));
  };
  add(format.has_id, static_cast<int>(field), format.first_separator);
  add(format.has_length, static_cast<int>(data.size()), format.second_separator);
  frame.append(data).append(text_of(format.postfix));
  frame += checksum_of(format.checksum, frame);
  return frame.append(text_of(format.terminator));
}

std::string error_frame(const Format& format, std::string_view code) {
  switch (format.error_format) {
    case ErrorFormat::none: return "";
    case ErrorFormat::field: return field_frame(format, error_id, "ERROR");
    default: return field_frame(error_layout(format), error_id, code);
  }
}

Format error_layout(const Format& format) {
  Format layout = format;
  layout.prefix = format.error_prefix;
  if (format.error_format == ErrorFormat::short_form) {
    layout.has_id = layout.has_length = false;
    layout.first_separator = layout.second_separator = std::nullopt;
  }
  return layout;
}

}  // namespace belpic::bdx118

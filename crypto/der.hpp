#pragma once

#include <optional>

#include "belpic/bytes.hpp"

namespace belpic::der {

/// An identifier octet: class, constructed bit and number.
enum class Tag : std::uint8_t {
  boolean = 0x01,
  integer = 0x02,
  bit_string = 0x03,
  octet_string = 0x04,
  object_identifier = 0x06,
  enumerated = 0x0A,
  utf8_string = 0x0C,
  utc_time = 0x17,
  generalized_time = 0x18,
  sequence = 0x30,
  set = 0x31,
};

constexpr Tag context(std::uint8_t number) {
  return static_cast<Tag>(0x80U | number);
}

constexpr Tag constructed_context(std::uint8_t number) {
  return static_cast<Tag>(0xA0U | number);
}

struct Value {
  Tag tag;
  ByteView contents;
};

/// The size of the value that starts here, header included, whether or not all of it is present.
/// Empty while the header is incomplete or malformed.
[[nodiscard]] std::optional<std::size_t> declared_size(ByteView start);

/// Reads values one after another and never looks outside its bytes. It does not recurse, so depth
/// is bounded by the caller's own code. Throws `bad_input`.
class DerReader {
 public:
  explicit DerReader(ByteView bytes) : rest_(bytes) {}

  /// True at the end of the bytes, and at the zeros that pad a card's files.
  [[nodiscard]] bool at_end() const { return rest_.empty() || rest_.front() == 0; }

  Value next();
  /// With its header.
  ByteView next_whole();
  ByteView read(Tag tag);
  std::optional<ByteView> read_if(Tag tag);
  DerReader enter(Tag tag) { return DerReader(read(tag)); }

 private:
  ByteView rest_;
};

/// The contents of an INTEGER of up to 32 bits. Cards write key reference 0x82 with and without a
/// leading zero, so a high bit is not a sign.
[[nodiscard]] std::uint32_t to_unsigned(ByteView contents);

/// Whether the contents of a BIT STRING have the bit with this number.
[[nodiscard]] bool has_bit(ByteView contents, std::size_t number);

[[nodiscard]] Bytes octet_string(ByteView contents);
[[nodiscard]] Bytes encoded(Tag tag, ByteView contents);

}  // namespace belpic::der

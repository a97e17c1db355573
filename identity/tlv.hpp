#pragma once

#include <map>

#include "belpic/bytes.hpp"

namespace belpic::identity {

/// READ BINARY cannot address more, and real files are a few hundred bytes.
inline constexpr std::size_t max_file_size = 32768;

struct TlvFile {
  std::map<std::uint8_t, Bytes> fields;
  std::size_t unpadded_size = 0;
};

/// The simplified TLV of the identity and address files. Throws `bad_input`.
[[nodiscard]] TlvFile parse_tlv(ByteView file);

}  // namespace belpic::identity

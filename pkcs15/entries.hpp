#pragma once

#include <vector>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"
#include "pkcs15/path.hpp"

// For this layer's own sources.
namespace belpic::pkcs15 {

inline constexpr std::size_t max_entries = 32;

/// The values of a directory file, up to its padding.
inline std::vector<der::Value> entries_of(ByteView file) {
  std::vector<der::Value> entries;
  for (der::DerReader reader(file); !reader.at_end();) {
    if (entries.size() == max_entries) {
      throw Failure(ErrorCode::bad_input, sentence("a directory has more than 32 entries"));
    }
    entries.push_back(reader.next());
  }
  return entries;
}

inline Path read_path(der::DerReader& reader, const Path& application) {
  return application.resolve(reader.enter(der::Tag::sequence).read(der::Tag::octet_string));
}

}  // namespace belpic::pkcs15

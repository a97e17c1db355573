#pragma once

#include <optional>
#include <string>

#include "belpic/bytes.hpp"

// $XDG_CACHE_HOME/belpic. Nothing here throws `Error`: a cache that fails is a cache that is empty.
namespace belpic::token::cache_folder {

inline constexpr std::size_t max_files = 16;
inline constexpr std::size_t max_file_size = std::size_t{256} << 10U;

/// Empty unless the file and its folder are this user's alone.
[[nodiscard]] std::optional<Bytes> read(const std::string& name);

/// Replaces the file in one step, and drops the oldest ones past `max_files`.
void write(const std::string& name, ByteView contents);

/// Returns how many files it removed.
std::size_t empty();

}  // namespace belpic::token::cache_folder

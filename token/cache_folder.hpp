#pragma once

#include <optional>
#include <string>

#include "belpic/bytes.hpp"

// $XDG_CACHE_HOME/belpic. Nothing here throws `Error`: a cache that fails is a cache that is empty.
namespace belpic::token::cache_folder {

inline constexpr std::size_t max_files = 16;
inline constexpr std::size_t max_file_size = std::size_t{256} << 10U;

/// A file is ours only if its name is so many bytes in hexadecimal, and it starts like this.
inline constexpr std::size_t name_size = 3;
inline constexpr std::string_view signature = "belpic cache ";

/// Empty unless the file and its folder are this user's alone.
[[nodiscard]] std::optional<Bytes> read(const std::string& name);

/// Replaces the file in one step, and drops the oldest ones past `max_files`.
void write(const std::string& name, ByteView contents);

/// Returns how many of our files it removed.
std::size_t empty();

}  // namespace belpic::token::cache_folder

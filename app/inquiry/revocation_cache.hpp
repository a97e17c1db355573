#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "belpic/bytes.hpp"

// CRLs by their address, in $XDG_CACHE_HOME/belpic-revocation-lists. A cache that fails is empty,
// and what it gives is checked like a download.
namespace belpic::inquiry::revocation_cache {

inline constexpr std::size_t max_list_size = std::size_t{128} << 20U;

[[nodiscard]] std::optional<Bytes> read(const std::string& address);

/// It also drops the lists whose time has passed.
void write(const std::string& address, ByteView list, std::chrono::sys_seconds until);

}  // namespace belpic::inquiry::revocation_cache

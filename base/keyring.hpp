#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "belpic/bytes.hpp"

// A few bytes that the processes of one account share through the kernel, which keeps them off the
// disk. Many sandboxes forbid it, so a failure is no error: nothing is found, or nothing kept.
namespace belpic::keyring {

inline constexpr std::size_t max_size = 1024;

[[nodiscard]] std::optional<Bytes> read(const std::string& name);

/// The kernel drops it after that time.
void write(const std::string& name, ByteView contents, std::chrono::seconds lifetime);

}  // namespace belpic::keyring

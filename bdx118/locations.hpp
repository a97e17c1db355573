#pragma once

#include <cstddef>

// Where the reader keeps what. A string is its length and then room for eight characters.
namespace belpic::bdx118::at {

inline constexpr std::size_t fields = 1;
inline constexpr std::size_t prefix = 20;
inline constexpr std::size_t has_id = 29;
inline constexpr std::size_t first_separator = 30;
inline constexpr std::size_t has_length = 31;
inline constexpr std::size_t second_separator = 32;
inline constexpr std::size_t postfix = 33;
inline constexpr std::size_t delay = 42;
inline constexpr std::size_t checksum = 43;
inline constexpr std::size_t terminator = 44;
inline constexpr std::size_t error_format = 53;
inline constexpr std::size_t error_prefix = 54;
inline constexpr std::size_t protection = 123;

}  // namespace belpic::bdx118::at

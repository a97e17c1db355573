#pragma once

#include "belpic/bdx118.hpp"

// What the reader sends.
namespace belpic::bdx118 {

inline constexpr Field error_id{254};
inline constexpr std::size_t error_code_size = 6;

/// Well above the manual's longest field.
inline constexpr std::size_t max_data_size = 255;

/// Four hexadecimal digits, or nothing for `Checksum::none`.
[[nodiscard]] std::string checksum_of(Checksum checksum, std::string_view sent);

[[nodiscard]] std::string field_frame(const Format& format, Field field, std::string_view data);

/// Empty if errors are switched off.
[[nodiscard]] std::string error_frame(const Format& format, std::string_view code);

/// The layout of the frames that carry an error code, as a format of their own.
[[nodiscard]] Format error_layout(const Format& format);

}  // namespace belpic::bdx118

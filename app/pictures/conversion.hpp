#pragma once

#include <functional>

#include "belpic/bytes.hpp"

// What phones and scanners save, as PNG. Other programs convert it, under limits and with no shell.
namespace belpic::pictures {

inline constexpr std::size_t max_file_size = std::size_t{128} << 20U;

/// PDF, TIFF, HEIC or WebP.
[[nodiscard]] bool needs_conversion(ByteView start_of_file);

/// Throws `bad_input` for a damaged file or one past a limit, and `system` for a missing converter.
void for_each_page(ByteView file,
                   const std::function<void(const Bytes& png, int page, int pages)>& take);

}  // namespace belpic::pictures

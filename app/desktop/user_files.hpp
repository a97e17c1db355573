#pragma once

#include <filesystem>
#include <string>
#include <vector>

// For this layer's own sources.
namespace belpic::desktop {

/// Throws `bad_input` if HOME is not set.
[[nodiscard]] std::filesystem::path home();

inline constexpr std::size_t max_settings_size = std::size_t{1} << 20U;

/// A settings file. Empty where there is none.
[[nodiscard]] std::string text_if_any(const std::filesystem::path& file);

/// What follows `key` on each line that starts with it.
[[nodiscard]] std::vector<std::string> values_in(std::string_view text, std::string_view key);

/// In the order of their names. None if there is no such folder.
[[nodiscard]] std::vector<std::filesystem::path> children_of(const std::filesystem::path& folder);

}  // namespace belpic::desktop

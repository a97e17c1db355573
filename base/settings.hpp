#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace belpic::settings {

/// Empty when the variable is unset or empty, and in a set-user-id process.
[[nodiscard]] std::optional<std::string> variable(const char* name);

/// An XDG base folder: the variable if it is an absolute path, or else `usual` in the home.
[[nodiscard]] std::optional<std::filesystem::path> xdg_folder(const char* name, const char* usual);

/// BELPIC_LOG: `stderr` or a file.
[[nodiscard]] std::optional<std::string> log_target();

/// False for BELPIC_PINPAD=off.
[[nodiscard]] bool pinpad_allowed();

/// False for BELPIC_CACHE=off.
[[nodiscard]] bool cache_allowed();

/// BELPIC_PINENTRY: the dialog program, `pinentry` by default. Empty for `off`.
[[nodiscard]] std::optional<std::string> pinentry_program();

}  // namespace belpic::settings

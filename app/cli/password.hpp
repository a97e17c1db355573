#pragma once

#include <string>

// A document's password. Never an argument, which other users could see.
namespace belpic::cli {

/// The first line of the file, or of standard input for `-`.
[[nodiscard]] std::string password_in(const std::string& file);

/// Empty if there is no terminal to ask on, or nothing is typed.
[[nodiscard]] std::string ask_password(const std::string& prompt);

}  // namespace belpic::cli

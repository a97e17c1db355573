#pragma once

#include <filesystem>

// The files that come with the command: beside it in a build, or under its prefix once installed.
namespace belpic::desktop {

inline constexpr const char* module_name = "belpic-pkcs11.so";

[[nodiscard]] std::filesystem::path module_path();
[[nodiscard]] std::filesystem::path simulator_driver_path();

}  // namespace belpic::desktop

#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>

#include "belpic/bytes.hpp"
#include "belpic/card_file.hpp"

// The dump folder. It is a stored format: docs/identity.md describes it, and it must keep opening.
namespace belpic::library {

using DumpFiles = std::map<CardFile, Bytes>;

/// Reads the whole folder at once, so that what is verified is what is shown.
[[nodiscard]] DumpFiles read_dump(const std::filesystem::path& folder);

/// Leaves either the complete folder or nothing.
void write_dump(const std::filesystem::path& folder,
                const std::function<std::optional<Bytes>(CardFile)>& read);

}  // namespace belpic::library

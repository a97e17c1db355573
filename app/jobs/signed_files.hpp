#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "base/message.hpp"

// From the names that a person gives to what there is to check.
namespace belpic::jobs {

/// Before the ending of a file that was preserved. A signature with it still finds its file.
inline constexpr std::string_view preserved_mark = "-preserved";

struct SignedFile {
  std::filesystem::path name;       ///< As it was given or found.
  std::filesystem::path signature;  ///< The file itself, or the .p7s beside it.
  std::optional<std::filesystem::path> content;
  /// The signature is taken to be of that content, so it may sign nothing else.
  bool is_about_content = false;
};

/// A signature file goes with `content`, or else with the file of its name without the ending. A
/// file that holds no signature goes with its .p7s.
[[nodiscard]] SignedFile signed_file_at(const std::filesystem::path& name,
                                        const std::optional<std::filesystem::path>& content);

struct FolderContents {
  /// In the order of their names. A folder that cannot be listed is among them, to fail in its
  /// turn.
  std::vector<SignedFile> documents;
  /// Those that are neither a PDF nor a signature, and have no .p7s.
  std::vector<std::filesystem::path> others;
};

/// With its subfolders, but not those that are hidden or only linked to.
[[nodiscard]] FolderContents signed_files_in(const std::filesystem::path& folder);

/// Gives each .p7s that has no file of its name the one among these that it signs, which then is no
/// longer one of the others.
void match_loose_signatures(FolderContents& given);

}  // namespace belpic::jobs

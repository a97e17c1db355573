#pragma once

#include "base/file.hpp"

// Where trust is stored.
namespace belpic::trust {

struct Folder {
  std::filesystem::path path;
  bool is_for_everyone = false;

  [[nodiscard]] static Folder of_user();
  [[nodiscard]] static Folder of_system() { return {"/var/lib/belpic/trust", true}; }
  /// Both count in a check.
  [[nodiscard]] static std::vector<Folder> both() { return {of_user(), of_system()}; }
};

/// The one writer of a folder, which it makes if need be. It waits for any other.
class FolderWriter {
 public:
  explicit FolderWriter(Folder folder);

  /// In one step, so that a reader or an interruption finds the old file or the new one.
  void replace(const char* name, const std::vector<std::string_view>& parts) const;

 private:
  Folder folder_;
  Descriptor lock_;
};

/// A stored file that a later release wrote, and that this one must leave alone.
class NewerFormat : public Failure {
 public:
  explicit NewerFormat(const std::filesystem::path& file);
};

}  // namespace belpic::trust

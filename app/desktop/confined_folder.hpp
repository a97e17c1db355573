#pragma once

#include <memory>
#include <optional>

#include "base/file.hpp"

namespace belpic::desktop {

/// A folder whose contents cannot lead out of it: no link in it is followed, whenever it appears.
class ConfinedFolder {
 public:
  /// The path itself is trusted. Empty if it is no folder.
  [[nodiscard]] static std::optional<ConfinedFolder> open(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Empty unless the way there, relative or absolute, stays inside and has no link.
  [[nodiscard]] std::optional<ConfinedFolder> folder(const std::filesystem::path& way) const;
  [[nodiscard]] std::vector<ConfinedFolder> folders() const;
  /// The one with this name, made if need be. Throws if something else stands there.
  [[nodiscard]] ConfinedFolder make_folder(const std::string& name) const;

  [[nodiscard]] bool has_file(const std::string& name) const;
  /// Throws unless it is an ordinary file of at most `limit` bytes.
  [[nodiscard]] std::string read(const std::string& name, std::size_t limit) const;
  /// By renaming, since a program may have the old one loaded.
  void replace(const std::string& name, std::string_view contents) const;
  /// A file, a link or an empty folder. False if there was none.
  [[nodiscard]] bool remove(const std::string& name) const;

 private:
  ConfinedFolder(std::filesystem::path path, Descriptor folder);

  std::filesystem::path path_;
  std::shared_ptr<Descriptor> folder_;
};

}  // namespace belpic::desktop

#pragma once

#include <sys/stat.h>

#include "base/file.hpp"
#include "base/scope.hpp"

namespace belpic {

/// The one way to make a file appear whole or not at all. Until it is published it has no name, and
/// is for its owner only.
class Draft : Pinned {
 public:
  enum class Existing { refuse, replace };
  /// Whether it must have reached the disk before it appears.
  enum class Durability { synced, best_effort };

  /// Throws at once if the folder cannot be written, or the destination is to be refused.
  explicit Draft(std::filesystem::path destination, Existing existing = Existing::refuse);
  /// One that is never published, in a file that stays its owner's. The name is for messages.
  Draft(std::filesystem::path name, const Descriptor& file);
  ~Draft();

  [[nodiscard]] const std::filesystem::path& destination() const { return destination_; }
  [[nodiscard]] const Descriptor& file() const { return file_; }

  void write_at(std::uint64_t offset, std::string_view bytes);
  void set_contents(std::string_view contents);

  /// A link at the destination is replaced itself, never followed.
  void publish(Durability durability = Durability::synced);

 private:
  [[nodiscard]] bool appear();

  std::filesystem::path destination_;
  Existing existing_;
  std::filesystem::path hidden_name_;  ///< Where it cannot do without one.
  Descriptor file_;
};

/// That name, or with a number before its ending if it is taken.
[[nodiscard]] std::filesystem::path free_name_like(const std::filesystem::path& wanted);

/// In one step. It keeps the owner and permissions of the ordinary file that it replaces.
void replace_file(const std::filesystem::path& path, std::string_view contents);

}  // namespace belpic

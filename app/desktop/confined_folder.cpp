#include "desktop/confined_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {

ConfinedFolder::ConfinedFolder(std::filesystem::path path, Descriptor folder)
    : path_(std::move(path)), folder_(std::make_shared<Descriptor>(std::move(folder))) {}

std::optional<ConfinedFolder> ConfinedFolder::open(const std::filesystem::path& path) {
  Descriptor folder(::open(path.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  return folder ? std::optional(ConfinedFolder(path, std::move(folder))) : std::nullopt;
}

std::optional<ConfinedFolder> ConfinedFolder::folder(const std::filesystem::path& way) const {
  ConfinedFolder here = *this;
  for (const auto& step :
       (path_ / way).lexically_normal().lexically_relative(path_.lexically_normal())) {
    if (step == "." || step.empty()) {
      continue;
    }
    Descriptor next(
        openat(here.folder_->get(), step.c_str(), O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    if (step == ".." || !next) {
      return std::nullopt;
    }
    here = ConfinedFolder(here.path_ / step, std::move(next));
  }
  return here;
}

std::vector<ConfinedFolder> ConfinedFolder::folders() const {
  constexpr std::size_t most = 200;  // Each holds a descriptor.
  std::vector<ConfinedFolder> all;
  for (const auto& child : children_of(path_of(*folder_))) {
    if (const auto one = all.size() < most ? folder(child.filename()) : std::nullopt) {
      all.push_back(*one);
    }
  }
  return all;
}

ConfinedFolder ConfinedFolder::make_folder(const std::string& name) const {
  mkdirat(folder_->get(), name.c_str(), S_IRWXU);
  const auto made = folder(name);
  if (!made) {
    throw Failure(ErrorCode::system,
                  sentence("{} cannot be made, or is not a folder", {path_ / name}));
  }
  return *made;
}

bool ConfinedFolder::has_file(const std::string& name) const {
  struct stat status {};
  return fstatat(folder_->get(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) == 0 &&
         S_ISREG(status.st_mode);
}

std::string ConfinedFolder::read(const std::string& name, std::size_t limit) const {
  const Descriptor file(
      openat(folder_->get(), name.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  if (!file) {
    throw_system_error("cannot open {}: {}", {path_ / name});
  }
  return std::string(text_of(read_all(file.get(), limit, (path_ / name).string())));
}

void ConfinedFolder::replace(const std::string& name, std::string_view contents) const try {
  replace_file(path_of(*folder_) + '/' + name, contents);
} catch (const Error&) {
  throw_system_error("{} cannot be written ({})", {path_ / name});
}

bool ConfinedFolder::remove(const std::string& name) const {
  return unlinkat(folder_->get(), name.c_str(), 0) == 0 ||
         unlinkat(folder_->get(), name.c_str(), AT_REMOVEDIR) == 0;
}

}  // namespace belpic::desktop

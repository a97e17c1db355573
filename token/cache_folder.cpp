#include "token/cache_folder.hpp"

#include <map>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/log.hpp"
#include "base/settings.hpp"
#include "belpic/error.hpp"

namespace belpic::token::cache_folder {
namespace {

namespace fs = std::filesystem;

/// Empty with no home, and in a set-user-id program.
std::optional<fs::path> folder_path() {
  const auto caches = settings::xdg_folder("XDG_CACHE_HOME", ".cache");
  return caches ? std::optional(*caches / "belpic") : std::nullopt;
}

bool is_ours(const struct stat& status, mode_t type) {
  return (status.st_mode & S_IFMT) == type && status.st_uid == geteuid();
}

bool is_private_folder(const fs::path& folder) {
  struct stat status {};
  return stat(folder.c_str(), &status) == 0 && is_ours(status, S_IFDIR) &&
         (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

/// Empty unless it is an ordinary file of this user.
Descriptor open_own_file(const fs::path& path) {
  Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY));
  struct stat status {};
  return fstat(file.get(), &status) == 0 && is_ours(status, S_IFREG) ? std::move(file)
                                                                     : Descriptor();
}

/// Only inside a folder of our own: under sudo, HOME may still be another user's.
void make_folder(const fs::path& folder) {
  if (struct stat parent{};
      stat(folder.parent_path().c_str(), &parent) == 0 && is_ours(parent, S_IFDIR)) {
    mkdir(folder.c_str(), S_IRWXU);
  }
}

/// The folder may be somebody's checkout or download of the same name.
bool is_cache_file(const fs::path& path) {
  const std::string name = path.filename();
  if (name.substr(0, name.find('.')).size() != 2 * name_size ||
      name.find_first_not_of("0123456789ABCDEF.") != std::string::npos) {
    return false;
  }
  const Descriptor file = open_own_file(path);
  std::string start(signature.size(), '\0');
  return file && ::read(file.get(), start.data(), start.size()) > 0 && start == signature;
}

std::size_t keep_newest(const fs::path& folder, std::size_t count) {
  std::multimap<fs::file_time_type, fs::path> by_age;
  std::error_code ignored;
  for (fs::directory_iterator entry(folder, ignored); entry != fs::directory_iterator();
       entry.increment(ignored)) {
    if (is_cache_file(entry->path())) {
      by_age.emplace(entry->last_write_time(ignored), entry->path());
    }
  }
  std::size_t removed = 0;
  for (; by_age.size() > count; by_age.erase(by_age.begin())) {
    removed += unlink(by_age.begin()->second.c_str()) == 0 ? 1U : 0U;
  }
  return removed;
}

}  // namespace

std::optional<Bytes> read(const std::string& name) {
  const auto folder = folder_path();
  if (!folder || !is_private_folder(*folder)) {
    return std::nullopt;
  }
  const Descriptor file = open_own_file(*folder / name);
  if (!file) {
    return std::nullopt;
  }
  try {
    return read_all(file.get(), max_file_size, "the cache");
  } catch (const Error& error) {
    log({error.what()});
    return std::nullopt;
  }
}

void write(const std::string& name, ByteView contents) {
  const auto folder = folder_path();
  // Writing past that limit would send the host a signal.
  if (rlimit largest{}; !folder || getrlimit(RLIMIT_FSIZE, &largest) != 0 ||
                        contents.size() > std::min<rlim_t>(largest.rlim_cur, max_file_size)) {
    return;
  }
  make_folder(folder->parent_path());
  make_folder(*folder);
  if (!is_private_folder(*folder)) {
    return;
  }
  try {
    Draft draft(*folder / name, Draft::Existing::replace);
    draft.set_contents(text_of(contents));
    draft.publish(
        Draft::Durability::best_effort);  // What a crash leaves half written fails its tag.
    keep_newest(*folder, max_files);
  } catch (const Error&) {
    log({"the cache cannot be written"});
  }
}

std::size_t empty() {
  const auto folder = folder_path();
  if (!folder || !is_private_folder(*folder)) {
    return 0;
  }
  const std::size_t removed = keep_newest(*folder, 0);
  rmdir(folder->c_str());
  return removed;
}

}  // namespace belpic::token::cache_folder

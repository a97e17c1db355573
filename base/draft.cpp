#include "base/draft.hpp"

#include <cstdio>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {
namespace {

[[noreturn]] void cannot_write(const std::filesystem::path& destination) {
  throw Failure(ErrorCode::system,
                sentence("{} cannot be written ({})",
                         {destination, sentence(std::generic_category().message(errno))}));
}

void require_absent(const std::filesystem::path& destination) {
  if (faccessat(AT_FDCWD, destination.c_str(), F_OK, AT_SYMLINK_NOFOLLOW) == 0) {
    throw Failure(ErrorCode::bad_input,
                  sentence("{} exists already, and is not overwritten", {destination}));
  }
  if (errno != ENOENT || !destination.has_filename()) {
    cannot_write(destination);
  }
}

}  // namespace

Draft::Draft(std::filesystem::path destination, Existing existing)
    : destination_(std::move(destination)), existing_(existing) {
  if (existing_ == Existing::refuse) {
    require_absent(destination_);
  }
  const std::filesystem::path folder =
      destination_.has_parent_path() ? destination_.parent_path() : ".";
  file_ = Descriptor(open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (!file_ && (errno == EOPNOTSUPP || errno == EISDIR)) {
    std::string name = folder / ".belpic-XXXXXX";
    file_ = Descriptor(mkostemp(name.data(), O_CLOEXEC));
    hidden_name_ = file_ ? name : "";
  }
  if (!file_) {
    cannot_write(destination_);
  }
}

Draft::Draft(std::filesystem::path name, const Descriptor& file)
    : destination_(std::move(name)),
      existing_(Existing::refuse),
      file_(open_file(path_of(file), O_RDWR)) {}

Draft::~Draft() {
  if (!hidden_name_.empty()) {
    unlink(hidden_name_.c_str());
  }
}

void Draft::write_at(std::uint64_t offset, std::string_view bytes) {
  lseek(file_.get(), static_cast<off_t>(offset), SEEK_SET);
  write_all(file_.get(), bytes, destination_.string());
  // The disk then works while we hash, rather than afterwards.
  sync_file_range(file_.get(), static_cast<off_t>(offset), static_cast<off_t>(bytes.size()),
                  SYNC_FILE_RANGE_WRITE);
}

void Draft::set_contents(std::string_view contents) {
  write_at(0, contents);
  if (ftruncate(file_.get(), static_cast<off_t>(contents.size())) != 0) {
    cannot_write(destination_);
  }
}

void Draft::publish(Durability durability) {
  if (existing_ == Existing::refuse) {
    require_absent(destination_);
  }
  if ((durability == Durability::synced && fsync(file_.get()) != 0) || !appear()) {
    cannot_write(destination_);
  }
}

bool Draft::appear() {
  const auto link_as = [this](const std::filesystem::path& name) {
    return linkat(AT_FDCWD, path_of(file_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  };
  if (link_as(destination_)) {
    return true;
  }
  // A link replaces nothing, so it takes a second name and a rename.
  if (existing_ == Existing::replace && hidden_name_.empty()) {
    struct stat status {};
    fstat(file_.get(), &status);
    const auto name = destination_.parent_path() / (".belpic-" + std::to_string(status.st_ino));
    hidden_name_ = link_as(name) ? name : "";
  }
  // FAT has no links, and NFS no rename that refuses.
  const bool has_appeared =
      !hidden_name_.empty() &&
      renameat2(AT_FDCWD, hidden_name_.c_str(), AT_FDCWD, destination_.c_str(),
                existing_ == Existing::refuse ? RENAME_NOREPLACE : 0) == 0;
  hidden_name_ = has_appeared ? "" : hidden_name_;
  return has_appeared;
}

std::filesystem::path free_name_like(const std::filesystem::path& wanted) {
  std::filesystem::path free = wanted;
  std::error_code absent;
  for (int number = 2; exists(symlink_status(free, absent)); ++number) {
    free.replace_filename(wanted.stem().string() + '-' + std::to_string(number) +
                          wanted.extension().string());
  }
  return free;
}

void replace_file(const std::filesystem::path& path, std::string_view contents) {
  Draft draft(path, Draft::Existing::replace);
  draft.set_contents(contents);
  if (struct stat old{}; lstat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode) &&
                         (fchown(draft.file().get(), old.st_uid, old.st_gid) != 0 ||
                          fchmod(draft.file().get(), old.st_mode & ACCESSPERMS) != 0)) {
    cannot_write(path);
  }
  draft.publish();
}

}  // namespace belpic

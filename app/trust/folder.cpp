#include "trust/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/draft.hpp"
#include "base/settings.hpp"

namespace belpic::trust {
namespace {

constexpr mode_t readable_by_all = 0644;
constexpr mode_t open_to_all = 0755;

void make_folders(const Folder& folder) {
  std::filesystem::path made;
  for (const std::filesystem::path& part : folder.path) {
    // Whatever root's umask is, the others must get in.
    if (mkdir((made /= part).c_str(), S_IRWXU) == 0 && folder.is_for_everyone) {
      chmod(made.c_str(), open_to_all);
    }
  }
}

}  // namespace

Folder Folder::of_user() {
  return {settings::xdg_folder("XDG_DATA_HOME", ".local/share").value_or("/dev/null") /
          "belpic/trust"};
}

FolderWriter::FolderWriter(Folder folder) : folder_(std::move(folder)) {
  make_folders(folder_);
  // A file that only its owner can open, or any user could keep root waiting.
  lock_ = Descriptor(
      open((folder_.path / "lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (!lock_ && folder_.is_for_everyone && geteuid() != 0) {
    throw Failure(ErrorCode::system, sentence("only root can change what every user trusts"));
  }
  if (!lock_ || TEMP_FAILURE_RETRY(flock(lock_.get(), LOCK_EX)) != 0) {
    throw_system_error("{} cannot be written ({})", {folder_.path});
  }
}

void FolderWriter::replace(const char* name, const std::vector<std::string_view>& parts) const {
  Draft draft(folder_.path / name, Draft::Existing::replace);
  std::uint64_t size = 0;
  for (const std::string_view part : parts) {
    draft.write_at(size, part);
    size += part.size();
  }
  if (folder_.is_for_everyone) {
    fchmod(draft.file().get(), readable_by_all);
  }
  draft.publish();
}

NewerFormat::NewerFormat(const std::filesystem::path& file)
    : Failure(ErrorCode::bad_input,
              sentence("{} is of a later release of belpic, so it is not used", {file})) {}

}  // namespace belpic::trust

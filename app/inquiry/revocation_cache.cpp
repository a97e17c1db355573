#include "inquiry/revocation_cache.hpp"

#include <array>

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/settings.hpp"
#include "crypto/digest.hpp"

namespace belpic::inquiry::revocation_cache {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> file_for(const std::string& address) {
  const auto base =
      settings::cache_allowed() ? settings::xdg_folder("XDG_CACHE_HOME", ".cache") : std::nullopt;
  return base ? std::optional(
                    *base / "belpic-revocation-lists" /
                    (to_hex(crypto::digest(crypto::Hash::sha256, view_of(address))) + ".crl"))
              : std::nullopt;
}

/// A file's time of change is set to its list's next update.
void drop_stale(const fs::path& folder) {
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure), end; entry != end; entry.increment(failure)) {
    if (std::error_code gone; entry->path().extension() == ".crl" &&
                              entry->last_write_time(gone) < fs::file_time_type::clock::now()) {
      remove(entry->path(), gone);
    }
  }
}

}  // namespace

std::optional<Bytes> read(const std::string& address) try {
  const auto file = file_for(address);
  return file ? std::optional(read_all(open_ordinary_file(*file).get(), max_list_size, *file))
              : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

void write(const std::string& address, ByteView list, std::chrono::sys_seconds until) try {
  const auto file = file_for(address);
  if (!file) {
    return;
  }
  std::error_code failure;  // The draft reports it.
  create_directories(file->parent_path(), failure);
  permissions(file->parent_path(), fs::perms::owner_all,
              failure);  // It tells whose documents one gets.
  drop_stale(file->parent_path());
  Draft draft(*file, Draft::Existing::replace);
  draft.set_contents(text_of(list));
  const std::array<timespec, 2> times{
      {{0, UTIME_NOW}, {static_cast<time_t>(until.time_since_epoch().count()), 0}}};
  futimens(draft.file().get(), times.data());
  draft.publish(Draft::Durability::best_effort);
} catch (const Error&) {
  return;
}

}  // namespace belpic::inquiry::revocation_cache

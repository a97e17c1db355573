#include "desktop/downloads.hpp"

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic::desktop {
namespace {

constexpr std::size_t max_user_dirs_size = 65536;

/// The file has lines such as `XDG_DOWNLOAD_DIR="$HOME/Téléchargements"`.
std::filesystem::path named_downloads(const std::string& home) try {
  const Bytes lines =
      read_file(settings::xdg_folder("XDG_CONFIG_HOME", ".config").value_or("/") / "user-dirs.dirs",
                max_user_dirs_size);
  constexpr std::string_view key = "XDG_DOWNLOAD_DIR=";
  for (const std::string_view line : split(text_of(lines), "\r\n")) {
    if (trimmed(line).starts_with(key)) {
      return replace_all(without(trimmed(line).substr(key.size()), "\"\\"), "$HOME", home);
    }
  }
  return {};
} catch (const Error&) {
  return {};
}

}  // namespace

std::filesystem::path downloads_folder() {
  std::filesystem::path home = settings::variable("HOME").value_or("/");
  for (const std::filesystem::path& folder : {named_downloads(home), home / "Downloads"}) {
    if (std::error_code absent; folder.is_absolute() && is_directory(folder, absent)) {
      return folder;
    }
  }
  return home;
}

}  // namespace belpic::desktop

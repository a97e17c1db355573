#include "desktop/profiles.hpp"

#include <algorithm>
#include <set>

#include "base/settings.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

using Path = std::filesystem::path;

/// The folder itself, those in it, and those that its profiles.ini puts elsewhere.
std::vector<Path> profiles_under(const Path& root) {
  std::vector<Path> folders = children_of(root);
  folders.push_back(root);
  for (const std::string& path : values_in(text_if_any(root / "profiles.ini"), "Path=")) {
    folders.push_back(root / path);
  }
  return folders;
}

std::vector<ModuleList> lists_in(const Path& top, const Path& configuration, const Path& data) {
  std::vector<ModuleList> lists;
  std::set<Path> seen;
  for (const auto& [program, root] :
       std::vector<std::pair<const char*, Path>>{{"Firefox", top / ".mozilla/firefox"},
                                                 {"Firefox", top / ".mozilla/firefox-esr"},
                                                 {"Firefox", configuration / "mozilla/firefox"},
                                                 {"Firefox", configuration / "mozilla/firefox-esr"},
                                                 {"Thunderbird", top / ".thunderbird"},
                                                 {"Thunderbird", configuration / "thunderbird"},
                                                 {"Chromium", top / ".pki/nssdb"},
                                                 {"Chromium", data / "pki/nssdb"}}) {
    for (const Path& profile : profiles_under(root)) {
      std::error_code absent;
      const Path file = canonical(profile / "pkcs11.txt", absent);
      if (!absent && is_regular_file(file) && seen.insert(file).second) {
        lists.emplace_back(program, file);
      }
    }
  }
  return lists;
}

bool uses_p11_kit_server(const Path& flatpak) {
  return std::ranges::any_of(
      lists_in(flatpak, flatpak / "config", flatpak / "data"), [](const ModuleList& list) {
        return std::ranges::any_of(list.libraries(), [](const Path& library) {
          return library.filename() == "p11-kit-client.so";
        });
      });
}

}  // namespace

std::vector<ModuleList> find_module_lists() {
  const Path top = home();
  return lists_in(top, settings::xdg_folder("XDG_CONFIG_HOME", ".config").value(),
                  settings::xdg_folder("XDG_DATA_HOME", ".local/share").value());
}

std::vector<Sandbox> find_sandboxes() {
  std::vector<Sandbox> sandboxes{{"Firefox", true, "snap/firefox"},
                                 {"Thunderbird", true, "snap/thunderbird"},
                                 {"Chromium", true, "snap/chromium"},
                                 {"Firefox", false, ".var/app/org.mozilla.firefox"},
                                 {"Thunderbird", false, ".var/app/org.mozilla.Thunderbird"},
                                 {"Thunderbird", false, ".var/app/org.mozilla.thunderbird"},
                                 {"Thunderbird", false, ".var/app/org.mozilla.thunderbird_esr"},
                                 {"Chromium", false, ".var/app/org.chromium.Chromium"}};
  std::erase_if(sandboxes, [](const Sandbox& sandbox) {
    std::error_code absent;
    const Path folder = home() / sandbox.folder;
    return !exists(folder, absent) || (!sandbox.is_snap && uses_p11_kit_server(folder));
  });
  return sandboxes;
}

}  // namespace belpic::desktop

#include "desktop/nss_databases.hpp"

#include <array>
#include <set>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::desktop {
namespace {

namespace fs = std::filesystem;

fs::path home() {
  const auto folder = settings::variable("HOME");
  if (!folder) {
    throw Error(ErrorCode::bad_input, "HOME is not set, so the browser profiles cannot be found");
  }
  return *folder;
}

fs::path xdg_folder(const char* variable, const char* usual) {
  return settings::variable(variable).value_or(home() / usual);
}

std::string read_text(const fs::path& file) {
  return std::string(text_of(read_file(file, std::size_t{1} << 20U)));
}

/// The values of the `key=` lines.
std::vector<std::string> values_in(std::string_view text, std::string_view key) {
  std::vector<std::string> values;
  for (const std::string_view line : split(text, "\r\n")) {
    if (line.starts_with(key)) {
      values.emplace_back(trimmed(line.substr(key.size())));
    }
  }
  return values;
}

std::vector<std::string> our_libraries_in(std::string_view text) {
  auto libraries = values_in(text, "library=");
  std::erase_if(libraries,
                [](const fs::path& path) { return path.filename() != "belpic-pkcs11.so"; });
  return libraries;
}

/// Each entry with the blank line that ends it.
std::vector<std::string_view> entries_in(std::string_view text) {
  std::vector<std::string_view> entries;
  for (std::size_t start = 0, end = 0; end < text.size();) {
    const std::size_t line = end;
    end = std::min(text.find('\n', line), text.size() - 1) + 1;
    if (end == text.size() || trimmed(text.substr(line, end - line)).empty()) {
      entries.push_back(text.substr(start, end - start));
      start = end;
    }
  }
  return entries;
}

/// The folder itself, those in it, and those that its profiles.ini puts elsewhere.
std::set<fs::path> profiles_under(const fs::path& root) {
  std::set<fs::path> folders{root};
  std::error_code absent;
  folders.insert(fs::directory_iterator(root, absent), {});
  if (is_regular_file(root / "profiles.ini", absent)) {
    for (const std::string& path : values_in(read_text(root / "profiles.ini"), "Path=")) {
      folders.insert(root / path);
    }
  }
  return folders;
}

}  // namespace

std::vector<std::string> ModuleList::registered() const {
  return our_libraries_in(read_text(file_));
}

void ModuleList::set_registered(const std::string& module) const {
  const std::string before = read_text(file_);
  std::string after;
  for (const std::string_view entry : entries_in(before)) {
    after += our_libraries_in(entry).empty() ? entry : "";
  }
  if (!module.empty()) {
    while (!after.empty() && !after.ends_with("\n\n") && !after.ends_with("\n\r\n")) {
      after += '\n';
    }
    after += "library=" + module + "\nname=belpic\n\n";
  }
  const fs::path draft = file_.string() + ".belpic";
  const Descriptor out = open_file(draft, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW);
  struct stat old {};
  try {
    write_all(out.get(), after, draft.string());
    if (stat(file_.c_str(), &old) != 0 || fchown(out.get(), old.st_uid, old.st_gid) != 0 ||
        fchmod(out.get(), old.st_mode) != 0 || fsync(out.get()) != 0 ||
        rename(draft.c_str(), file_.c_str()) != 0) {
      throw_system_error("cannot replace " + file_.string());
    }
  } catch (const Error&) {
    unlink(draft.c_str());
    throw;
  }
}

std::vector<ModuleList> find_module_lists() {
  const fs::path configuration = xdg_folder("XDG_CONFIG_HOME", ".config");
  const auto roots = std::to_array<std::pair<const char*, fs::path>>({
      {"Firefox", home() / ".mozilla/firefox"},
      {"Firefox", configuration / "mozilla/firefox"},
      {"Thunderbird", home() / ".thunderbird"},
      {"Thunderbird", configuration / "thunderbird"},
      {"Chromium", home() / ".pki/nssdb"},
      {"Chromium", xdg_folder("XDG_DATA_HOME", ".local/share") / "pki/nssdb"},
  });
  std::vector<ModuleList> lists;
  std::set<fs::path> seen;
  for (const auto& [program, root] : roots) {
    for (const fs::path& profile : profiles_under(root)) {
      std::error_code absent;
      const fs::path file = fs::canonical(profile / "pkcs11.txt", absent);
      if (!absent && is_regular_file(file) && seen.insert(file).second) {
        lists.emplace_back(program, file);
      }
    }
  }
  return lists;
}

std::vector<std::string> explain_sandboxed_programs() {
  struct Packaging {
    const char* program;
    const char* snap;
    const char* flatpak;
  };
  std::vector<std::string> explanations;
  for (const auto& [program, snap, flatpak] :
       {Packaging{"Firefox", "firefox", "org.mozilla.firefox"},
        Packaging{"Thunderbird", "thunderbird", "org.mozilla.Thunderbird"},
        Packaging{"Chromium", "chromium", "org.chromium.Chromium"}}) {
    std::error_code absent;
    if (exists(home() / "snap" / snap, absent)) {
      explanations.push_back(
          fmt::format("{} is installed as a snap, which cannot load a module from outside itself. "
                      "Install it from a .deb instead.",
                      program));
    }
    if (exists(home() / ".var/app" / flatpak, absent)) {
      explanations.push_back(fmt::format(
          "{} is installed as a Flatpak, which cannot load a module from outside itself. "
          "It can reach the card through p11-kit server: see Flatpak in docs/clients.md.",
          program));
    }
  }
  return explanations;
}

}  // namespace belpic::desktop

#include "desktop/profiles.hpp"

#include <algorithm>

#include "base/settings.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

using Path = std::filesystem::path;

std::vector<std::pair<const char*, Path>> roots_under(const Path& top, const Path& configuration,
                                                      const Path& data) {
  return {{"Firefox", top / ".mozilla/firefox"},
          {"Firefox", top / ".mozilla/firefox-esr"},
          {"Firefox", configuration / "mozilla/firefox"},
          {"Firefox", configuration / "mozilla/firefox-esr"},
          {"Thunderbird", top / ".thunderbird"},
          {"Thunderbird", configuration / "thunderbird"},
          {"Chromium", top / ".pki/nssdb"},
          {"Chromium", data / "pki/nssdb"}};
}

Path resolved(const Path& path) {
  std::error_code absent;
  return canonical(path, absent);
}

void add_once(std::vector<ModuleList>& lists, ModuleList list) {
  if (std::ranges::count(lists, list.file(), &ModuleList::file) == 0) {
    lists.push_back(std::move(list));
  }
}

/// From the root itself, the folders in it, and those that its profiles.ini puts elsewhere.
void add_confined(std::vector<ModuleList>& lists, const std::string& program,
                  const ConfinedFolder& top, const Path& way) {
  const auto root = top.folder(way);
  if (!root) {
    return;
  }
  const auto add = [&](const std::optional<ConfinedFolder>& profile) {
    if (profile && profile->has_file(ModuleList::usual_name)) {
      add_once(lists, {program, *profile});
    }
  };
  std::ranges::for_each(root->folders(), add);
  add(root);
  if (root->has_file("profiles.ini")) {
    for (const std::string& path :
         values_in(root->read("profiles.ini", max_settings_size), "Path=")) {
      add(top.folder(root->path() / path));
    }
  }
}

/// The user's own link may lead into a sandbox's folder. From there on, nothing leads out again.
bool add_if_in_sandbox(std::vector<ModuleList>& lists, const char* program, const Path& folder) {
  const Path target = resolved(folder);
  return std::ranges::any_of(find_sandboxes(), [&](const Sandbox& sandbox) {
    const auto top = ConfinedFolder::open(resolved(sandbox.folder.path()));
    const bool is_inside = top && top->folder(target) && !target.empty();
    if (is_inside) {
      add_confined(lists, program, *top, target);
    }
    return is_inside;
  });
}

void add_unconfined(std::vector<ModuleList>& lists, const char* program, const Path& root) {
  std::vector<Path> profiles = children_of(root);
  profiles.push_back(root);
  for (const std::string& path : values_in(text_if_any(root / "profiles.ini"), "Path=")) {
    profiles.push_back(root / path);
  }
  for (const Path& profile : profiles) {
    const Path file = resolved(profile / ModuleList::usual_name);
    const auto folder = ConfinedFolder::open(file.parent_path());
    if (folder && folder->has_file(file.filename()) &&
        !add_if_in_sandbox(lists, program, profile)) {
      add_once(lists, {program, *folder, file.filename()});
    }
  }
}

}  // namespace

std::vector<ModuleList> find_module_lists() {
  const Path top = home();
  std::vector<ModuleList> lists;
  for (const auto& [program, root] :
       roots_under(top, settings::xdg_folder("XDG_CONFIG_HOME", ".config").value(),
                   settings::xdg_folder("XDG_DATA_HOME", ".local/share").value())) {
    if (!add_if_in_sandbox(lists, program, root)) {
      add_unconfined(lists, program, root);
    }
  }
  return lists;
}

std::vector<ModuleList> module_lists_of(const Sandbox& sandbox) {
  const bool is_snap = sandbox.kind == Sandbox::Kind::snap;
  std::vector<ModuleList> lists;
  // A snap has a home for each of its revisions, and a common one.
  for (const ConfinedFolder& top :
       is_snap ? sandbox.folder.folders() : std::vector{sandbox.folder}) {
    for (const auto& root : roots_under(top.path(), top.path() / (is_snap ? ".config" : "config"),
                                        top.path() / (is_snap ? ".local/share" : "data"))) {
      add_confined(lists, sandbox.program, sandbox.folder, root.second);
    }
  }
  const std::vector<ModuleList> outside = find_module_lists();
  std::erase_if(lists, [&](const ModuleList& list) {
    return std::ranges::count(outside, resolved(list.file()), &ModuleList::file) != 0;
  });
  return lists;
}

}  // namespace belpic::desktop

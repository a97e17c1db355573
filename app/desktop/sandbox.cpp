#include "desktop/sandbox.hpp"

#include <algorithm>
#include <map>

#include "base/bytes.hpp"
#include "base/program.hpp"
#include "base/shared_object.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "desktop/locations.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

using Access = Sandbox::Access;

constexpr const char* copy_folder = "belpic";
constexpr std::size_t max_library_size = std::size_t{256} << 20U;

/// The part that a snap keeps from one revision to the next.
const char* lasting_part(Sandbox::Kind kind) {
  return kind == Sandbox::Kind::snap ? "common" : ".";
}

std::map<std::string, Bytes> files_of_copy() {
  // From version 2, the usual name is a shim that loads the first.
  const SharedObject client({"libpcsclite_real.so.1", "libpcsclite.so.1"});
  return {{module_name, read_file(module_path(), max_library_size)},
          {pcsc_copy_name, read_file(client.file(), max_library_size)}};
}

std::optional<std::string> answer_of(std::vector<std::string> command) try {
  const Transcript run = transcript_of({.command = std::move(command),
                                        .more_environment = {"LC_ALL=C"},
                                        .limits = Launch::Limits{.time = std::chrono::seconds(20)}},
                                       max_settings_size);
  return run.ending.code == 0 ? std::optional(run.output) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

/// Each row has an interface, a plug, and a slot or a dash.
Access access_in_connections(const std::string& table) {
  for (const std::string& row : values_in(table, "pcscd ")) {
    if (const auto cells = split(row, " \t"); cells.size() >= 2) {
      return cells[1] == "-" ? Access::withheld : Access::granted;
    }
  }
  return Access::impossible;
}

Access access_in_permissions(const std::string& permissions) {
  return std::ranges::any_of(values_in(permissions, "sockets="),
                             [](const std::string& sockets) {
                               return std::ranges::count(split(sockets, ";"), "pcsc") != 0;
                             })
             ? Access::granted
             : Access::withheld;
}

}  // namespace

std::string Sandbox::name() const {
  return program + (kind == Kind::snap ? " (snap)" : " (Flatpak)");
}

Access Sandbox::access() const {
  const auto answer = kind == Kind::snap ? answer_of({"snap", "connections", id})
                                         : answer_of({"flatpak", "info", "--show-permissions", id});
  if (!answer) {
    return Access::unknown;
  }
  return kind == Kind::snap ? access_in_connections(*answer) : access_in_permissions(*answer);
}

std::string Sandbox::command_for_access() const {
  return kind == Kind::snap ? "sudo snap connect " + id + ":pcscd"
                            : "flatpak override --user --socket=pcsc " + id;
}

std::filesystem::path Sandbox::module() const {
  return (folder.path() / lasting_part(kind) / copy_folder / module_name).lexically_normal();
}

Sandbox::Copy Sandbox::copy() const {
  const auto place = folder.folder(module().parent_path());
  if (!place || !place->has_file(module_name)) {
    return Copy::absent;
  }
  try {
    return std::ranges::all_of(files_of_copy(),
                               [&place](const auto& file) {
                                 return place->read(file.first, file.second.size()) ==
                                        text_of(file.second);
                               })
               ? Copy::current
               : Copy::stale;
  } catch (const Error&) {
    return Copy::stale;
  }
}

void Sandbox::write_copy() const {
  const ConfinedFolder place = folder.make_folder(lasting_part(kind)).make_folder(copy_folder);
  for (const auto& [file, contents] : files_of_copy()) {
    place.replace(file, text_of(contents));
  }
}

Sandbox::Trial Sandbox::try_copy() const {
  // No tool but a shell can be counted on in there. The loader names a file that it skips or
  // refuses.
  constexpr const char* script = R"(cd "$1" && echo entered &&
    LD_BIND_NOW=1 LD_PRELOAD="./$2 ./$3" /bin/sh -c 'echo loaded' 2>&1; exit 0)";
  std::vector<std::string> command =
      kind == Kind::snap ? std::vector<std::string>{"snap", "run", "--shell", id}
                         : std::vector<std::string>{"flatpak", "run", "--command=sh", id};
  command.insert(command.end(),
                 {"-c", script, "sh", module().parent_path(), module_name, pcsc_copy_name});
  const std::string output = answer_of(command).value_or("");
  const auto lines = split(output, "\n");
  const auto entered = std::ranges::find(lines, "entered");
  if (entered == lines.end()) {
    return {};
  }
  const auto objection = std::find_if(entered, lines.end(), [](std::string_view line) {
    return line.find("./belpic-") != std::string_view::npos;
  });
  if (objection == lines.end() && lines.back() == "loaded") {
    return {Trial::Result::loads};
  }
  const std::string words =
      replace_all(objection != lines.end() ? *objection : lines.back(), home().string(), "~");
  return {Trial::Result::fails, printable(truncated(words, 300))};
}

bool Sandbox::remove_copy() const {
  const auto parent = folder.folder(lasting_part(kind));
  const auto place = parent ? parent->folder(copy_folder) : std::nullopt;
  if (!parent || !place) {
    return false;
  }
  const bool had_module = place->remove(module_name);
  static_cast<void>(place->remove(pcsc_copy_name));
  return parent->remove(copy_folder) || had_module;
}

std::vector<Sandbox> find_sandboxes() {
  using Kind = Sandbox::Kind;
  std::vector<Sandbox> found;
  for (const auto& [program, kind, id] : std::vector<std::tuple<const char*, Kind, const char*>>{
           {"Firefox", Kind::snap, "firefox"},
           {"Thunderbird", Kind::snap, "thunderbird"},
           {"Chromium", Kind::snap, "chromium"},
           {"Brave", Kind::snap, "brave"},
           {"Firefox", Kind::flatpak, "org.mozilla.firefox"},
           {"Thunderbird", Kind::flatpak, "org.mozilla.Thunderbird"},
           {"Thunderbird", Kind::flatpak, "org.mozilla.thunderbird"},
           {"Thunderbird", Kind::flatpak, "org.mozilla.thunderbird_esr"},
           {"Chromium", Kind::flatpak, "org.chromium.Chromium"},
           {"Chrome", Kind::flatpak, "com.google.Chrome"},
           {"Brave", Kind::flatpak, "com.brave.Browser"}}) {
    if (const auto folder =
            ConfinedFolder::open(home() / (kind == Kind::snap ? "snap" : ".var/app") / id)) {
      found.push_back({program, kind, id, *folder});
    }
  }
  return found;
}

}  // namespace belpic::desktop

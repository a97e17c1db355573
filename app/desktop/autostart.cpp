#include "desktop/autostart.hpp"

#include <unistd.h>

#include "base/draft.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

constexpr const char* consent_key = "X-Belpic-Sandboxes=";

std::filesystem::path autostart_entry() {
  return settings::xdg_folder("XDG_CONFIG_HOME", ".config").value_or(home()) /
         "autostart/belpic-refresh.desktop";
}

/// A desktop entry undoes its own escapes first, and then those of the command line.
std::string as_argument(std::string word) {
  word = replace_all(word, "\\", R"(\\\\)");
  for (const char* const special : {"\"", "`", "$"}) {
    word = replace_all(word, special, std::string(R"(\\)") + special);
  }
  return '"' + replace_all(word, "%", "%%") + '"';
}

}  // namespace

std::set<std::string> agreed_sandboxes() {
  const std::string lists = joined(values_in(text_if_any(autostart_entry()), consent_key), ";");
  std::set<std::string> ids;
  for (const std::string_view id : split(lists, ";")) {
    ids.emplace(id);
  }
  return ids;
}

void set_agreed_sandboxes(const std::set<std::string>& ids) {
  const std::filesystem::path entry = autostart_entry();
  if (ids.empty()) {
    if (unlink(entry.c_str()) == 0 && rmdir(entry.parent_path().c_str()) == 0) {
      rmdir(entry.parent_path().parent_path().c_str());
    }
    return;
  }
  std::error_code failure;  // Writing the file reports it.
  create_directories(entry.parent_path(), failure);
  const std::string program = std::filesystem::read_symlink("/proc/self/exe");
  replace_file(entry,
               "[Desktop Entry]\nType=Application\nName=belpic\nNoDisplay=true\n"
               "Comment=Keeps the identity card working in snaps and Flatpaks\nTryExec=" +
                   replace_all(program, "\\", R"(\\)") + "\nExec=" + as_argument(program) +
                   " setup --refresh\nX-Belpic-Format=1\n" + consent_key +
                   joined({ids.begin(), ids.end()}, ";") + ";\n");
}

}  // namespace belpic::desktop

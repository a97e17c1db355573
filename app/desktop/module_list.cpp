#include "desktop/module_list.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "base/text.hpp"
#include "desktop/locations.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

/// Lines up to an empty one. A comment neither counts nor ends it.
struct ListEntry {
  std::string text;
  std::string comments;
  std::string library;
  bool is_cut = false;  ///< NSS drops an entry whose last line has no end.

  [[nodiscard]] bool is_ours() const {
    return std::filesystem::path(library).filename() == module_name;
  }
};

/// Without quotes a value is the rest of its line. With them, more settings may follow.
std::string library_in(std::string_view line) {
  std::istringstream rest{std::string(line)};
  for (std::string key; std::getline(rest >> std::ws, key, '=');) {
    std::string value;
    rest.peek() == '"' ? rest >> std::quoted(value) : std::getline(rest, value);
    if (ascii_upper(key) == "LIBRARY") {
      return value;
    }
  }
  return "";
}

std::vector<ListEntry> entries_in(std::string_view text) {
  std::vector<ListEntry> entries(1);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    ListEntry& entry = entries.back();
    entry.text += line;
    entry.is_cut = !line.ends_with('\n') && !line.starts_with('#');
    if (line.starts_with('#')) {
      entry.comments += line;
    } else if (line == "\n" || line == "\r\n") {
      entries.emplace_back();
    } else if (const std::string library = library_in(without(line, "\r\n")); !library.empty()) {
      entry.library = library;
    }
  }
  return entries;
}

std::string entry_for(const std::string& module) {
  std::ostringstream quoted;
  quoted << std::quoted(module);
  return "library=" + (module.find_first_of("\"\\") == std::string::npos ? module : quoted.str()) +
         "\nname=belpic\n\n";
}

}  // namespace

std::vector<std::string> ModuleList::libraries() const {
  std::vector<std::string> all;
  std::ranges::transform(entries_in(profile_.read(name_, max_settings_size)),
                         std::back_inserter(all),
                         [](const ListEntry& entry) { return entry.is_cut ? "" : entry.library; });
  std::erase(all, "");
  return all;
}

std::vector<std::string> ModuleList::registered() const {
  std::vector<std::string> ours = libraries();
  std::erase_if(
      ours, [](const std::string& library) { return !ListEntry{.library = library}.is_ours(); });
  return ours;
}

void ModuleList::set_registered(const std::string& module) const {
  std::string after;
  for (const ListEntry& entry : entries_in(profile_.read(name_, max_settings_size))) {
    after += entry.is_ours() ? entry.comments : entry.text;
  }
  if (!module.empty()) {
    const auto is_open = [&after] {
      const ListEntry last = entries_in(after).back();
      return last.text != last.comments || (!after.empty() && !after.ends_with('\n'));
    };
    while (is_open()) {
      after += '\n';
    }
    after += entry_for(module);
  }
  profile_.replace(name_, after);
}

}  // namespace belpic::desktop

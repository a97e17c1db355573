#include "desktop/module_list.hpp"

#include "base/draft.hpp"
#include "base/text.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

namespace fs = std::filesystem;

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

}  // namespace

std::vector<std::string> ModuleList::libraries() const {
  return values_in(read_text(file_), "library=");
}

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
  replace_file(file_, after);
}

}  // namespace belpic::desktop

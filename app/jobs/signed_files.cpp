#include "jobs/signed_files.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "evidence/reading.hpp"

namespace belpic::jobs {
namespace {

using Path = std::filesystem::path;

std::string ending_of(const Path& name) {
  return ascii_upper(name.extension().string());
}

std::optional<Path> if_ordinary(const Path& name) {
  std::error_code absent;
  return is_regular_file(name, absent) ? std::optional(name) : std::nullopt;
}

std::optional<Path> signature_beside(const Path& name) {
  const auto usual = if_ordinary(name.string() + ".p7s");
  return usual ? usual : if_ordinary(name.string() + ".P7S");
}

// One that cannot be opened counts as both, so that its check says why.
bool may_hold_signatures(const Path& name) try {
  return evidence::may_hold_signatures(open_ordinary_file(name));
} catch (const Error&) {
  return true;
}

bool is_document(const Path& name) try {
  return ending_of(name) == ".PDF" || ending_of(name) == ".P7S" || ending_of(name) == ".P7M" ||
         (if_ordinary(name) &&
          evidence::format_of(open_ordinary_file(name)) != evidence::Format::other);
} catch (const Error&) {
  return true;
}

std::set<Path> files_under(const Path& top, std::set<Path>& unlisted) {
  std::set<Path> files;
  for (std::vector waiting{top}; !waiting.empty();) {
    const Path folder = std::move(waiting.back());
    waiting.pop_back();
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end;
         entry.increment(failure)) {
      std::error_code gone;
      if (entry->path().filename().string().starts_with('.')) {
        continue;
      }
      if (is_directory(entry->symlink_status(gone))) {
        waiting.push_back(entry->path());
      } else {
        files.insert(entry->path());
      }
    }
    if (failure) {
      unlisted.insert(folder);
    }
  }
  return files;
}

}  // namespace

SignedFile signed_file_at(const Path& name, const std::optional<Path>& content) {
  if (content) {
    return {name, name, content, true};
  }
  if (const auto signature = signature_beside(name); signature && !may_hold_signatures(name)) {
    return {name, *signature, name, true};
  }
  const auto beside =
      name.has_extension() ? if_ordinary(name.parent_path() / name.stem()) : std::nullopt;
  return {name, name, beside, beside && ending_of(name) == ".P7S"};
}

FolderContents signed_files_in(const Path& folder) {
  std::set<Path> unlisted;
  FolderContents found;
  std::set<Path> signatures;
  for (const Path& name : files_under(folder, unlisted)) {
    SignedFile file = signed_file_at(name, std::nullopt);
    if (file.signature == name && !is_document(name)) {
      ++found.others;
    } else if (signatures.insert(file.signature).second) {
      found.documents.push_back(std::move(file));
    }
  }
  for (const Path& name : unlisted) {
    found.documents.push_back({name, name});
  }
  return found;
}

}  // namespace belpic::jobs

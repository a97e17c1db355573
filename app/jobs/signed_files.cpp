#include "jobs/signed_files.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "base/text.hpp"
#include "jobs/matching.hpp"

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
  return ending_of(name) == ".PDF" || has_name_of_signature(name) || ending_of(name) == ".P7M" ||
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

bool is_loose_signature(const SignedFile& file) {
  return !file.content && has_name_of_signature(file.signature);
}

void join_if_loose(const Path& signature, const Path& content, FolderContents& given) {
  const auto loose = std::ranges::find(given.documents, signature, &SignedFile::name);
  if (loose == given.documents.end() || !is_loose_signature(*loose)) {
    return;
  }
  for (SignedFile& file : given.documents) {
    if (file.name == signature || (file.signature == content && !may_hold_signatures(content))) {
      file = {file.name, signature, content, true};
    }
  }
  std::erase(given.others, content);
}

}  // namespace

SignedFile signed_file_at(const Path& name, const std::optional<Path>& content) {
  if (content) {
    return {name, name, content, true};
  }
  if (const auto signature = signature_beside(name); signature && !may_hold_signatures(name)) {
    return {name, *signature, name, true};
  }
  auto beside = name.has_extension() ? if_ordinary(name.parent_path() / name.stem()) : std::nullopt;
  if (const std::string stem = name.stem();
      !beside && has_name_of_signature(name) && stem.ends_with(preserved_mark)) {
    beside = if_ordinary(name.parent_path() / stem.substr(0, stem.size() - preserved_mark.size()));
  }
  return {name, name, beside, beside && has_name_of_signature(name)};
}

FolderContents signed_files_in(const Path& folder) {
  std::set<Path> unlisted;
  FolderContents found;
  std::set<Path> signatures;
  for (const Path& name : files_under(folder, unlisted)) {
    SignedFile file = signed_file_at(name, std::nullopt);
    if (file.signature == name && !is_document(name)) {
      found.others.push_back(name);
    } else if (signatures.insert(file.signature).second) {
      found.documents.push_back(std::move(file));
    }
  }
  for (const Path& name : unlisted) {
    found.documents.push_back({name, name});
  }
  return found;
}

void match_loose_signatures(FolderContents& given) {
  if (std::ranges::none_of(given.documents, is_loose_signature)) {
    return;
  }
  std::set<Path> names(given.others.begin(), given.others.end());
  for (const SignedFile& file : given.documents) {
    names.insert({file.name, file.content.value_or(file.name)});
  }
  std::deque<Candidate> candidates;
  std::vector<Candidate*> all;
  std::ranges::transform(names, std::back_inserter(all), [&](const Path& name) {
    return &candidates.emplace_back(
        name, [name] { return std::make_shared<Descriptor>(open_ordinary_file(name)); });
  });
  for (const Match& match : match_up(all)) {
    join_if_loose(all[match.signature]->name(), all[match.content]->name(), given);
  }
}

}  // namespace belpic::jobs

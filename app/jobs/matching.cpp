#include "jobs/matching.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "jobs/checking.hpp"

namespace belpic::jobs {
namespace {

class Matcher {
 public:
  explicit Matcher(std::span<Candidate* const> files)
      : files_(files),
        all_(files.size()),
        has_content_(files.size()),
        has_signature_(files.size()) {
    std::iota(all_.begin(), all_.end(), 0);
    for (const std::size_t file : all_) {
      by_name_[files_[file]->name()].push_back(file);
    }
  }

  std::vector<Match> matches() && {
    for (const std::size_t file : all_) {
      if (files_[file]->is_detached_signature() && !join_by_digest(file, namesakes_of(file))) {
        join_by_digest(file, all_);
      }
    }
    for (const std::size_t file : all_) {
      join_as_copy(file);
    }
    for (const std::size_t file : all_) {
      join_by_name(file);
    }
    std::ranges::stable_sort(matches_, {}, &Match::signature);
    return std::move(matches_);
  }

 private:
  const std::vector<std::size_t>& namesakes_of(std::size_t signature) {
    return by_name_[std::filesystem::path(files_[signature]->name()).replace_extension()];
  }

  bool join_by_digest(std::size_t signature, const std::vector<std::size_t>& among) {
    const auto found = std::ranges::find_if(
        among, [&](std::size_t file) { return files_[signature]->signs(*files_[file]); });
    if (found != among.end()) {
      join(signature, *found);
    }
    return found != among.end();
  }

  /// A second copy of a signed file is just as signed.
  void join_as_copy(std::size_t file) {
    if (has_signature_[file] || has_content_[file]) {
      return;
    }
    const auto found = std::ranges::find_if(all_, [&](std::size_t one) {
      return has_content_[one] && files_[one]->signs(*files_[file]);
    });
    if (found != all_.end()) {
      join(*found, file);
    }
  }

  void join_by_name(std::size_t file) {
    Candidate& one = *files_[file];
    if (has_content_[file] || !(one.is_detached_signature() || has_name_of_signature(one.name()))) {
      return;
    }
    for (const std::size_t namesake : namesakes_of(file)) {
      if (namesake != file && !has_signature_[namesake]) {
        return join(file, namesake);
      }
    }
  }

  void join(std::size_t signature, std::size_t content) {
    matches_.push_back({signature, content});
    has_content_[signature] = true;
    has_signature_[content] = true;
  }

  std::span<Candidate* const> files_;
  std::vector<std::size_t> all_;
  std::map<std::filesystem::path, std::vector<std::size_t>> by_name_;
  std::vector<bool> has_content_;
  std::vector<bool> has_signature_;
  std::vector<Match> matches_;
};

}  // namespace

bool Candidate::is_detached_signature() try {
  if (!std::exchange(is_read_, true)) {
    claim_ = claim_of(*open_());
  }
  return claim_.has_value();
} catch (const Error&) {
  return false;  // Its own check says why it cannot be opened.
}

bool Candidate::signs(Candidate& other) try {
  if (&other == this || !is_detached_signature() || !claim_) {
    return false;
  }
  if (!claim_->digest.empty()) {
    return other.digest(claim_->hash) == claim_->digest;
  }
  // It signs the bytes without stating their digest, so only trying it tells.
  return std::ranges::any_of(
      DocumentCheck({.file = open_().get(), .content = other.open_().get()}, {})
          .result()
          .signatures,
      [](const verifying::JudgedSignature& one) {
        return !one.countersigns && one.checks.integrity.holds();
      });
} catch (const Error&) {
  return false;
}

const Bytes& Candidate::digest(int hash) {
  const auto [known, is_new] = digests_.try_emplace(hash);
  if (is_new) {
    known->second = evidence::digest_of(*open_(), hash);
  }
  return known->second;
}

std::vector<Match> match_up(std::span<Candidate* const> files) {
  return Matcher(files).matches();
}

bool has_name_of_signature(const std::filesystem::path& name) {
  return ascii_upper(name.extension().string()) == ".P7S";
}

}  // namespace belpic::jobs

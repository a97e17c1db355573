#pragma once

#include <map>
#include <span>

#include "evidence/reading.hpp"

// Which signature file goes with which other file, among those that a person gave together.
namespace belpic::jobs {

/// One of those files. It remembers what was read of it, so that it is hashed once.
class Candidate {
 public:
  using Opener = std::function<std::shared_ptr<const Descriptor>()>;

  Candidate(std::filesystem::path name, Opener open)
      : name_(std::move(name)), open_(std::move(open)) {}

  [[nodiscard]] const std::filesystem::path& name() const { return name_; }
  [[nodiscard]] bool is_detached_signature();
  /// Whether it was made of those very bytes. That says nothing of who made it.
  [[nodiscard]] bool signs(Candidate& other);

 private:
  [[nodiscard]] const Bytes& digest(int hash);

  std::filesystem::path name_;
  Opener open_;
  bool is_read_ = false;
  std::optional<evidence::StatedDigest> claim_;
  std::map<int, Bytes> digests_;
};

/// By their places among the candidates.
struct Match {
  std::size_t signature = 0;
  std::size_t content = 0;
};

/// A signature goes with the files that it signs, whatever their names. One that signs none goes
/// with the file of its name without the ending, unless another signature accounts for that file.
[[nodiscard]] std::vector<Match> match_up(std::span<Candidate* const> files);

[[nodiscard]] bool has_name_of_signature(const std::filesystem::path& name);

}  // namespace belpic::jobs

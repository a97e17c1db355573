#pragma once

#include <map>
#include <span>

#include "base/scope.hpp"
#include "jobs/signing_key.hpp"

namespace belpic::jobs {

/// Files to sign in the same way, one PIN each. Its errors name the file.
class Batch : Pinned {
 public:
  enum class Existing { refuse, skip };

  /// For a PDF that the common password does not open. Empty gives up.
  using AskPassword = std::function<std::string(const std::string& file)>;

  /// Refuses all that can be refused, so that the third file does not fail after two PINs. An
  /// output that ends in a slash is a folder, and is made.
  Batch(SigningKey& key, const std::vector<std::string>& files, signing::Request common,
        Existing existing, const AskPassword& ask_password);

  [[nodiscard]] const std::vector<std::string>& skipped() const { return skipped_; }
  [[nodiscard]] std::span<const std::string> done() const {
    return std::span(files_).first(count_);
  }
  [[nodiscard]] std::span<const std::string> waiting() const {
    return std::span(files_).subspan(count_);
  }

  signing::Outcome sign_next(const AskToSign& ask, const signing::Progress& progress,
                             const signing::Services& services);

 private:
  /// Those that stay empty go again.
  struct NewFolders : Pinned {
    explicit NewFolders(const std::optional<std::filesystem::path>& output);
    ~NewFolders();

    std::vector<std::filesystem::path> deepest_first;
  };

  void unlock(const std::string& file, const AskPassword& ask);
  [[nodiscard]] signing::Request request_for(const std::string& file) const;

  SigningKey& key_;
  signing::Request common_;
  NewFolders folders_{common_.output};
  std::vector<std::string> files_;
  std::vector<std::string> skipped_;
  std::map<std::string, std::string> passwords_;
  std::size_t count_ = 0;
};

}  // namespace belpic::jobs

#pragma once

#include "evidence/reading.hpp"
#include "isolation/child.hpp"
#include "verifying/judgement.hpp"

namespace belpic::jobs {

struct CheckTerms {
  std::vector<Bytes> extra_roots;  ///< DER
  bool online = false;
  std::optional<verifying::Time> as_of;
  std::vector<trust::Folder> trust_folders;
};

/// Reads and judges one file in a child process, from the moment that it is made.
class DocumentCheck {
 public:
  DocumentCheck(const evidence::Source& source, const CheckTerms& terms);

  /// Waits for it. Throws `bad_input` for a file that cannot be read.
  [[nodiscard]] verifying::Judgement result() { return child_.result(); }

 private:
  isolation::Child<verifying::Judgement> child_;
};

/// The SHA-256 of a file.
[[nodiscard]] Bytes fingerprint_of(const Descriptor& file);

/// What an error in a check comes to.
[[nodiscard]] verifying::Judgement unreadable(const Message& why);

/// Empty unless the file is a detached signature that can be read.
[[nodiscard]] std::optional<evidence::StatedDigest> claim_of(const Descriptor& file);

/// Does once what the checks of many files would otherwise each have to do.
void prepare_for_many_checks();

/// A PDF that needs the source's password, without it and in memory only. Null for any other file.
[[nodiscard]] std::shared_ptr<const Descriptor> unlocked_copy_of(const evidence::Source& source);

/// Writes the document as that signature saw it. They count from 1, and `name` is the output's.
void extract_version(const evidence::Source& source, std::size_t number, const Descriptor& output,
                     const Message& name);

}  // namespace belpic::jobs

#pragma once

#include "evidence/evidence.hpp"

namespace belpic::evidence {

struct Source {
  const Descriptor* file = nullptr;
  std::string password;
  /// What a detached signature would be about.
  const Descriptor* content = nullptr;
  /// The person takes the file for a signature of that content, so it may sign nothing else.
  bool is_about_content = false;
  /// By its name, it would be opened in a PDF viewer whatever it holds.
  bool is_named_as_pdf = false;
  /// Of a PDF, to be read as if it stood behind the file.
  std::string update;
};

[[nodiscard]] bool has_name_of_pdf(const std::filesystem::path& name);

enum class Format { pdf, cms, other };

/// By its start alone. CMS may be DER, BER, PEM or bare Base64.
[[nodiscard]] Format format_of(const Descriptor& file);

/// By its text alone, so that it is safe to ask of any file.
[[nodiscard]] bool may_hold_signatures(const Descriptor& file);

/// What a detached signature says of its file. The hash is OpenSSL's number for it.
struct StatedDigest {
  int hash = 0;
  Bytes digest;  ///< Empty if it states none.
};

/// Empty unless the file is a detached signature. Like `read_evidence`, it is for a child.
[[nodiscard]] std::optional<StatedDigest> digest_stated_in(const Descriptor& file);

/// Empty if OpenSSL lacks the hash.
[[nodiscard]] Bytes digest_of(const Descriptor& file, int hash);

/// Of a PDF that needs the source's password; false for any other file. It is for a child.
bool write_unlocked_copy(const Source& source, const Descriptor& copy);

/// It runs pdftoppm if a later revision draws something. Throws `bad_input` for a file that cannot
/// be read, and has no limit on memory or time: see `isolation::Child`.
[[nodiscard]] Evidence read_evidence(const Source& source);

}  // namespace belpic::evidence

#pragma once

#include <array>
#include <chrono>
#include <optional>

#include "base/file.hpp"
#include "belpic/check.hpp"

// What a file's signatures prove. Whatever is not understood is never `ok`.
namespace belpic::verifying {

using Time = std::chrono::sys_seconds;

struct Finding {
  CheckStatus status = CheckStatus::skipped;
  Message reason;
  /// It holds, but a reader should hear why.
  bool is_noteworthy = false;

  [[nodiscard]] bool holds() const { return status == CheckStatus::ok; }
};

struct Person {
  std::string name;
  std::string national_number;  ///< Empty if the certificate has none.
  std::string issuer;
};

struct SigningTime {
  Time when;
  /// The trusted service that proves it. Empty for a mere claim.
  std::optional<std::string> proven_by;
};

struct Signature {
  enum class Kind { signature, timestamp };

  Kind kind = Kind::signature;
  std::optional<std::string> field;
  std::optional<Person> signer;
  std::optional<SigningTime> time;
  std::string stated_reason;
  Finding integrity;
  Finding changes;
  Finding strength;
  Finding issuer;
  Finding validity;
  Finding revocation;

  /// With their names.
  [[nodiscard]] std::array<std::pair<const char*, const Finding*>, 6> findings() const;
  /// A timestamp from an unknown service holds too: it only proves no time.
  [[nodiscard]] bool holds() const;
};

struct Verdict {
  std::vector<Signature> signatures;  ///< In signing order.

  [[nodiscard]] bool is_verified() const;
};

struct Options {
  std::vector<Bytes> extra_roots;  ///< DER
  bool online = false;
  /// Opens what a detached signature signs. Called only for one, or if `is_about_content`.
  std::function<Descriptor()> content;
  /// The user takes the file for a signature of that content, so it may sign nothing else.
  bool is_about_content = false;
};

/// Takes a PDF, or CMS in DER, BER or PEM. Throws `bad_input` for a file that cannot be read.
[[nodiscard]] Verdict verify(const Descriptor& file, const Options& options);

/// Hands over, in parts, the document as that signature saw it. They count from 1.
void extract(const Descriptor& file, const Options& options, std::size_t number,
             const std::function<void(std::string_view)>& take);

/// Whether a PDF's header stands in its first kilobyte.
[[nodiscard]] bool looks_like_pdf(const Descriptor& file);

/// What it would do to a PDF's signatures to put an update behind it.
struct Forecast {
  Verdict before;               ///< Only if there is no harm.
  std::optional<Message> harm;  ///< Empty if it spoils none of them.
};

[[nodiscard]] Forecast forecast_for(const Descriptor& file, std::string_view update);

}  // namespace belpic::verifying

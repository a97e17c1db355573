#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>

#include "base/file.hpp"
#include "crypto/certificate.hpp"
#include "crypto/digest.hpp"
#include "pdf/area.hpp"
#include "pictures/handwriting.hpp"
#include "verifying/judgement.hpp"

// PAdES for a PDF and detached CAdES for anything else, given a function that signs a digest.
namespace belpic::signing {

struct Signatory {
  crypto::Certificate certificate;
  std::optional<Bytes> authority;

  /// SHA-384 with an elliptic curve, and SHA-256 with RSA.
  [[nodiscard]] crypto::Hash usual_hash() const;
};

/// In fractions of a page as it is shown, from its top left.
struct Spot {
  double x = 0;
  double y = 0;
};

struct StampWish {
  static constexpr int last_page = -1;

  int page = 1;  ///< From 1.
  /// By default, the blank place nearest the bottom right.
  std::optional<Spot> centre;
};

struct Request {
  std::filesystem::path input;
  /// A file or a folder. Beside the input by default.
  std::optional<std::filesystem::path> output;
  /// The one that a PDF states, and its stamp shows.
  std::chrono::system_clock::time_point time;
  std::optional<std::string> reason;
  std::optional<std::string> field;
  std::optional<StampWish> stamp;
  std::vector<std::string> stamp_lines;  ///< Also for a field that has a box.
  std::optional<std::string> role;       ///< The capacity in which one signs, for the stamp.
  std::optional<pictures::Handwriting> picture;
  std::optional<std::string> timestamp_address;
  bool must_be_checkable = false;  ///< Within our own limits, which preserving needs.
  std::string password;            ///< Of a PDF that needs one to be opened.
  /// The bytes to sign, where `input` only names them.
  const Descriptor* contents = nullptr;
  /// An empty file that takes the result, which then appears nowhere.
  const Descriptor* result = nullptr;
};

/// What the signer must hear before the PIN, though it does not stop the signature.
using Notices = std::vector<Message>;

struct Plan {
  Notices notices;
  std::optional<pdf::PagePart> stamp;
};

/// Gives a PKCS#1 v1.5 signature, or ECDSA's r‖s.
using SignDigest = std::function<Bytes(crypto::Hash hash, ByteView digest, const Notices& notices)>;
using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

/// Whom to ask once there is a signature.
struct Services {
  std::optional<std::string> timestamp_address;
  bool is_lasting = false;  ///< The result is preserved too.
  std::vector<Bytes> extra_roots;
  std::vector<trust::Folder> trust_folders;
  /// True ends the waiting. What was reached by then is kept.
  std::function<bool()> is_cancelled;
};

struct Outcome {
  std::filesystem::path output;
  /// Why it has no timestamp, or does not last, where that was asked for.
  std::optional<Message> shortfall;
  std::optional<verifying::Durability> reached;  ///< Where it was to last.
};

/// Whether it gets its signature inside itself.
[[nodiscard]] bool is_pdf(const std::filesystem::path& name, const Descriptor& file);

/// Whether a PDF stays locked with that password, which may be empty.
[[nodiscard]] bool needs_password(const Descriptor& file, const std::string& password);

[[nodiscard]] std::filesystem::path output_for(const Request& request);

/// Throws for all that `sign` would refuse, and leaves nothing.
Plan check(const Request& request, const Signatory& signatory);

/// It calls `sign_digest` once, after everything that can be refused. The result appears whole and
/// verified, or not at all.
Outcome sign(const Request& request, const Signatory& signatory, const SignDigest& sign_digest,
             const Progress& progress, Services services = {});

}  // namespace belpic::signing

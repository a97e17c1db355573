#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>

#include "crypto/certificate.hpp"
#include "crypto/digest.hpp"

// PAdES for a PDF and detached CAdES for anything else, given a function that signs a digest.
namespace belpic::signing {

struct Signatory {
  crypto::Certificate certificate;
  std::optional<Bytes> authority;

  /// SHA-384 with an elliptic curve, and SHA-256 with RSA.
  [[nodiscard]] crypto::Hash hash() const;
};

struct Request {
  std::filesystem::path input;
  /// A file or a folder. Beside the input by default.
  std::optional<std::filesystem::path> output;
  /// The one that a PDF states, and its stamp shows.
  std::chrono::system_clock::time_point time;
  std::optional<std::string> reason;
  std::optional<std::string> field;
  std::optional<int> stamp_page;         ///< From 1.
  std::vector<std::string> stamp_lines;  ///< Also for a field that has a box.
  std::optional<std::string> timestamp_address;
};

/// Gives a PKCS#1 v1.5 signature, or ECDSA's r‖s.
using SignDigest = std::function<Bytes(crypto::Hash hash, ByteView digest)>;
using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

struct Outcome {
  std::filesystem::path output;
  std::optional<std::string> timestamp_failure;
};

/// Throws for all that `sign` would refuse, and leaves nothing. Returns where the result would go.
std::filesystem::path check(const Request& request, const Signatory& signatory);

/// It calls `sign_digest` once, after everything that can be refused. The result appears whole and
/// verified, or not at all.
Outcome sign(const Request& request, const Signatory& signatory, const SignDigest& sign_digest,
             const Progress& progress);

}  // namespace belpic::signing

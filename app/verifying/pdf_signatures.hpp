#pragma once

#include <openssl/evp.h>

#include "base/scope.hpp"
#include "pdf/contents.hpp"
#include "pdf/permissions.hpp"
#include "verifying/verifying.hpp"

namespace belpic::verifying {

inline constexpr std::size_t max_signatures = 256;

/// All of a file from its start to `end`, but for the gap that holds the signature.
struct Coverage {
  std::uint64_t gap_start = 0;
  std::uint64_t gap_end = 0;
  std::uint64_t end = 0;
};

/// A signature dictionary, as plain values.
struct PdfSignature {
  std::string field;
  std::string format;                ///< Its /SubFilter.
  std::optional<Coverage> coverage;  ///< Empty if its /ByteRange is not sound.
  Bytes cms;
  std::optional<Time> claimed_time;
  std::string stated_reason;
  pdf::Permissions permissions;  ///< What it forbids, with those before it.
  Finding changes;

  [[nodiscard]] bool is_timestamp() const { return format == "/ETSI.RFC3161"; }
};

struct SignedPdf {
  std::vector<PdfSignature> signatures;  ///< By what they cover.
  std::vector<Bytes> certificates;       ///< From /DSS, as is the evidence.
  std::vector<Bytes> revocation_evidence;
};

/// With each signature's `changes` judged. Throws `bad_input`.
[[nodiscard]] SignedPdf read_signed_pdf(const pdf::Contents& contents);

/// Hashes each signature's bytes. Asked in signing order, it reads the file once for all of them.
class CoverageHasher {
 public:
  explicit CoverageHasher(const Descriptor& file) : file_(file) {}

  /// Empty if OpenSSL lacks the hash.
  [[nodiscard]] Bytes digest(const EVP_MD& hash, const Coverage& coverage);

 private:
  struct Prefix {
    Owned<EVP_MD_CTX, EVP_MD_CTX_free> state;
    std::uint64_t size = 0;
  };

  void feed(EVP_MD_CTX& state, std::uint64_t start, std::uint64_t end);

  const Descriptor& file_;
  std::map<int, Prefix> prefixes_;
  std::uint64_t hashed_ = 0;
};

}  // namespace belpic::verifying

#pragma once

#include <map>

#include "crypto/openssl.hpp"
#include "evidence/evidence.hpp"
#include "pdf/contents.hpp"

// A hash is OpenSSL's number for it here, and a digest is empty if OpenSSL lacks the hash.
namespace belpic::evidence {

/// What a signature is about.
struct Content {
  std::function<Bytes(int hash)> digest;
  /// For the rare signature that is not of a digest. Empty if they are too many.
  std::function<std::optional<Bytes>()> bytes;

  /// They must outlive it.
  [[nodiscard]] static Content of(ByteView bytes);
};

/// Asked in signing order, it reads a file once for all of its signatures.
class CoverageHasher : Pinned {
 public:
  explicit CoverageHasher(const pdf::Contents& contents) : contents_(contents) {}

  [[nodiscard]] Content content(const Coverage& coverage);

 private:
  struct Prefix {
    Owned<EVP_MD_CTX, EVP_MD_CTX_free> state;
    std::uint64_t size = 0;
  };

  [[nodiscard]] Bytes digest(int hash, const Coverage& coverage);
  void feed(EVP_MD_CTX& state, std::uint64_t start, std::uint64_t end);

  pdf::Contents contents_;
  std::map<int, Prefix> prefixes_;
  std::uint64_t hashed_ = 0;
};

/// Of the two, the weaker stays.
void rely_on_hash(Algorithms& algorithms, int hash);

}  // namespace belpic::evidence

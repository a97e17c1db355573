#pragma once

#include <memory>

#include "belpic/bytes.hpp"

struct evp_md_ctx_st;

namespace belpic::crypto {

enum class Hash {
  sha1,
  sha256,
  sha384,
  sha512,
  sha3_256,
  sha3_384,
  sha3_512,
  sha224,
  sha3_224,
  md5,
  ripemd160
};

[[nodiscard]] const char* name_of(Hash hash);
[[nodiscard]] std::size_t size_of(Hash hash);

class Hasher {
 public:
  explicit Hasher(Hash hash);

  void update(ByteView data);
  [[nodiscard]] Bytes finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

[[nodiscard]] Bytes digest(Hash hash, ByteView data);

/// The DigestInfo that a PKCS#1 v1.5 signature wraps around a digest.
[[nodiscard]] Bytes digest_info(Hash hash, ByteView digest);

/// From the kernel; at most 256.
[[nodiscard]] Bytes random_bytes(std::size_t count);

}  // namespace belpic::crypto

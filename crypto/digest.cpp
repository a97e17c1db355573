#include "crypto/digest.hpp"

#include <array>

#include <unistd.h>

#include "base/file.hpp"
#include "crypto/openssl.hpp"

namespace belpic::crypto {
namespace {

struct HashFacts {
  const char* name;
  std::size_t size;
  int nid;
};

const HashFacts& facts(Hash hash) {
  static constexpr std::array<HashFacts, 11> in_enum_order{{
      {"SHA-1", 20, NID_sha1},
      {"SHA-256", 32, NID_sha256},
      {"SHA-384", 48, NID_sha384},
      {"SHA-512", 64, NID_sha512},
      {"SHA3-256", 32, NID_sha3_256},
      {"SHA3-384", 48, NID_sha3_384},
      {"SHA3-512", 64, NID_sha3_512},
      {"SHA-224", 28, NID_sha224},
      {"SHA3-224", 28, NID_sha3_224},
      {"MD5", 16, NID_md5},
      {"RIPEMD-160", 20, NID_ripemd160},
  }};
  return in_enum_order.at(static_cast<std::size_t>(hash));
}

}  // namespace

const char* name_of(Hash hash) {
  return facts(hash).name;
}

std::size_t size_of(Hash hash) {
  return facts(hash).size;
}

Hasher::Hasher(Hash hash) : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  const ErrorMark mark;
  require_openssl(context_ && EVP_DigestInit_ex2(context_.get(), fetch(hash).get(), nullptr) == 1);
}

void Hasher::update(ByteView data) {
  const ErrorMark mark;
  require_openssl(EVP_DigestUpdate(context_.get(), data.data(), data.size()) == 1);
}

Bytes Hasher::finish() {
  const ErrorMark mark;
  Bytes result(EVP_MAX_MD_SIZE);
  unsigned size = 0;
  require_openssl(EVP_DigestFinal_ex(context_.get(), result.data(), &size) == 1);
  result.resize(size);
  return result;
}

Bytes digest(Hash hash, ByteView data) {
  Hasher hasher(hash);
  hasher.update(data);
  return hasher.finish();
}

Bytes digest_info(Hash hash, ByteView digest) {
  const ErrorMark mark;
  const Owned<X509_SIG, X509_SIG_free> info(X509_SIG_new());
  require_openssl(info != nullptr);
  X509_ALGOR* algorithm = nullptr;
  ASN1_OCTET_STRING* value = nullptr;
  X509_SIG_getm(info.get(), &algorithm, &value);
  require_openssl(X509_ALGOR_set0(algorithm, OBJ_nid2obj(facts(hash).nid), V_ASN1_NULL, nullptr) ==
                  1);
  require_openssl(ASN1_OCTET_STRING_set(value, digest.data(), static_cast<int>(digest.size())) ==
                  1);
  return encode(i2d_X509_SIG, info.get());
}

Bytes random_bytes(std::size_t count) {
  Bytes bytes(count);
  if (getentropy(bytes.data(), bytes.size()) != 0) {
    throw_system_error("cannot get random bytes: {}");
  }
  return bytes;
}

}  // namespace belpic::crypto

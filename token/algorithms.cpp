#include "token/algorithms.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::token {
namespace {

using apdu::Algorithm;
using crypto::Hash;

constexpr std::array<std::size_t, 5> digest_sizes{20, 28, 32, 48, 64};
constexpr std::size_t pkcs1_overhead = 11;

[[noreturn]] void throw_bad_length(std::size_t size) {
  throw Failure(ErrorCode::bad_input,
                sentence("the card cannot sign {} bytes in this way", {std::to_string(size)}));
}

Algorithm ecdsa_algorithm(std::optional<Hash> hash) {
  switch (hash.value_or(Hash::sha1)) {
    case Hash::sha256: return Algorithm::ecdsa_sha256;
    case Hash::sha384: return Algorithm::ecdsa_sha384;
    case Hash::sha512: return Algorithm::ecdsa_sha512;
    case Hash::sha3_256: return Algorithm::ecdsa_sha3_256;
    case Hash::sha3_384: return Algorithm::ecdsa_sha3_384;
    case Hash::sha3_512: return Algorithm::ecdsa_sha3_512;
    default: return Algorithm::ecdsa_any_digest;
  }
}

// ECDSA signs the number in the input's leftmost bits, as many as the curve's order has. This gives
// an input of a size that the card takes and that holds the same number.
Bytes as_ecdsa_digest(ByteView input, std::size_t key_bits) {
  if (std::ranges::count(digest_sizes, input.size()) != 0) {
    return to_bytes(input);
  }
  const std::size_t order_size = (key_bits + 7) / 8;
  const ByteView number = input.first(std::min(input.size(), order_size));
  const auto* const size = std::ranges::lower_bound(digest_sizes, number.size());
  if (size == digest_sizes.end()) {
    throw_bad_length(input.size());  // P-521 only
  }
  Bytes digest(std::min(*size, order_size) - number.size());
  append(digest, number);
  digest.resize(*size);
  return digest;
}

}  // namespace

CardInput to_card_input(const SigningInput& message, std::size_t key_bits) {
  const auto& [scheme, hash, data] = message;
  if (hash && data.size() != crypto::size_of(*hash)) {
    throw_bad_length(data.size());
  }
  if (scheme == Scheme::ecdsa) {
    return {ecdsa_algorithm(hash), as_ecdsa_digest(data, key_bits)};
  }
  if (scheme == Scheme::rsa_pss) {
    if (hash != Hash::sha1 && hash != Hash::sha256) {
      throw Failure(ErrorCode::unsupported,
                    sentence("the card does PSS with SHA-1 and SHA-256 only"));
    }
    return {hash == Hash::sha1 ? Algorithm::rsa_pss_sha1 : Algorithm::rsa_pss_sha256, data};
  }
  // With the DigestInfo made here, one algorithm serves every hash, on applet 1.1 too.
  Bytes input = hash ? crypto::digest_info(*hash, data) : data;
  if (input.empty() || input.size() + pkcs1_overhead > key_bits / 8) {
    throw_bad_length(data.size());
  }
  return {Algorithm::rsa_pkcs1, std::move(input)};
}

}  // namespace belpic::token

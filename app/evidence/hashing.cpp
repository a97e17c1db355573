#include "evidence/hashing.hpp"

#include "base/bytes.hpp"

namespace belpic::evidence {
namespace {

using HashState = Owned<EVP_MD_CTX, EVP_MD_CTX_free>;

constexpr std::uint64_t most_bytes_in_memory = std::uint64_t{64} << 20U;

Owned<EVP_MD, EVP_MD_free> method_of(int hash) {
  return Owned<EVP_MD, EVP_MD_free>(EVP_MD_fetch(crypto::library(), OBJ_nid2sn(hash), nullptr));
}

HashState start_hash(int hash) {
  const auto method = method_of(hash);
  HashState state(method ? EVP_MD_CTX_new() : nullptr);
  crypto::require_openssl(!method || (state && EVP_DigestInit(state.get(), method.get()) == 1));
  return state;
}

/// Ed448 takes 512 bits of SHAKE256 (RFC 8419).
Bytes finish_hash(EVP_MD_CTX& state, int hash) {
  Bytes digest(EVP_MAX_MD_SIZE);
  unsigned size = EVP_MAX_MD_SIZE;
  crypto::require_openssl((hash == NID_shake256
                               ? EVP_DigestFinalXOF(&state, digest.data(), size)
                               : EVP_DigestFinal_ex(&state, digest.data(), &size)) == 1);
  digest.resize(size);
  return digest;
}

}  // namespace

Content Content::of(ByteView bytes) {
  return {[bytes](int hash) {
            const HashState state = start_hash(hash);
            crypto::require_openssl(!state ||
                                    EVP_DigestUpdate(state.get(), bytes.data(), bytes.size()) == 1);
            return state ? finish_hash(*state, hash) : Bytes();
          },
          [bytes] { return to_bytes(bytes); }};
}

Content CoverageHasher::content(const Coverage& coverage) {
  return {[this, coverage](int hash) { return digest(hash, coverage); },
          [this, coverage]() -> std::optional<Bytes> {
            if (coverage.end > most_bytes_in_memory) {
              return std::nullopt;
            }
            std::string all = contents_.read(0, static_cast<std::size_t>(coverage.end));
            all.erase(static_cast<std::size_t>(coverage.gap_start),
                      static_cast<std::size_t>(coverage.gap_end - coverage.gap_start));
            return to_bytes(view_of(all));
          }};
}

Bytes CoverageHasher::digest(int hash, const Coverage& coverage) {
  Prefix& prefix = prefixes_[hash];
  if (!prefix.state || prefix.size > coverage.gap_start) {
    prefix = {start_hash(hash)};
  }
  if (!prefix.state) {
    return {};
  }
  feed(*prefix.state, std::exchange(prefix.size, coverage.gap_start), coverage.gap_start);
  const HashState whole(EVP_MD_CTX_new());
  crypto::require_openssl(whole && EVP_MD_CTX_copy_ex(whole.get(), prefix.state.get()) == 1);
  feed(*whole, coverage.gap_end, coverage.end);
  return finish_hash(*whole, hash);
}

void CoverageHasher::feed(EVP_MD_CTX& state, std::uint64_t start, std::uint64_t end) {
  constexpr std::uint64_t most_passes = 8;
  constexpr std::uint64_t always_allowed = std::uint64_t{1} << 30U;
  if ((hashed_ += end - start) > std::max(always_allowed, most_passes * contents_.size())) {
    throw PastLimit(sentence("its signatures take more than the limit of 8 passes over the file"));
  }
  contents_.cut_at(end).from(start).for_each_part([&state](std::string_view part) {
    crypto::require_openssl(EVP_DigestUpdate(&state, part.data(), part.size()) == 1);
  });
}

void rely_on_hash(Algorithms& algorithms, int hash) {
  constexpr int worth_of_md5_with_sha1 = 160;
  const auto method = method_of(hash);
  int bits = hash == NID_md5_sha1 ? worth_of_md5_with_sha1 : 0;
  if (method && bits == 0) {
    bits = hash == NID_shake256 ? 8 * EVP_MAX_MD_SIZE : 8 * EVP_MD_get_size(method.get());
  }
  if (algorithms.hash.empty() || bits < algorithms.hash_bits) {
    algorithms.hash = hash == NID_sha1 ? "SHA-1" : OBJ_nid2sn(hash);
    algorithms.hash_bits = bits;
  }
}

}  // namespace belpic::evidence

#include "library/challenge.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/message.hpp"
#include "online/address.hpp"

namespace belpic::library {

Challenge::Challenge(std::string nonce, const std::string& origin)
    : nonce_(std::move(nonce)), origin_(online::exact_origin(origin)) {
  constexpr std::size_t max_nonce_size = 1024;
  // A stray line end, or another encoding, would otherwise look like a forged card.
  if (nonce_.empty() || nonce_.size() > max_nonce_size ||
      !std::ranges::all_of(nonce_, [](char letter) { return letter > ' ' && letter <= '~'; })) {
    throw Failure(ErrorCode::bad_input,
                  sentence("a nonce is 1 to 1,024 characters of ASCII, without spaces"));
  }
}

Bytes Challenge::for_chip() const {
  return digest_after("belpic-proof-1", crypto::Hash::sha384);
}

Bytes Challenge::for_login(crypto::Hash hash) const {
  return digest_after("", hash);
}

Bytes Challenge::digest_after(std::string_view label, crypto::Hash hash) const {
  crypto::Hasher hasher(hash);
  hasher.update(view_of(label));
  hasher.update(crypto::digest(hash, view_of(origin_)));
  hasher.update(crypto::digest(hash, view_of(nonce_)));
  return hasher.finish();
}

}  // namespace belpic::library

#include "crypto/sealing.hpp"

#include <array>

#include "base/bytes.hpp"
#include "crypto/openssl.hpp"

namespace belpic::crypto {
namespace {

constexpr std::size_t salt_size = 32;
constexpr std::size_t tag_size = 16;

enum class Direction { open, close };

/// Writes the tag when closing, and checks it when opening.
std::optional<Bytes> run_cipher(Direction direction, ByteView salt, ByteView secret, ByteView input,
                                Bytes& tag) {
  Hasher hasher(Hash::sha256);
  hasher.update(salt);
  hasher.update(secret);
  const Bytes key = hasher.finish();
  constexpr std::array<std::uint8_t, 12> nonce{};

  const ErrorMark mark;
  const bool closes = direction == Direction::close;
  const Owned<EVP_CIPHER, EVP_CIPHER_free> cipher(
      EVP_CIPHER_fetch(library(), "AES-256-GCM", nullptr));
  const Owned<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free> owner(EVP_CIPHER_CTX_new());
  EVP_CIPHER_CTX* const context = owner.get();
  Bytes output(input.size());
  int size = 0;
  require_openssl(
      cipher && owner &&
      EVP_CipherInit_ex2(context, cipher.get(), key.data(), nonce.data(), closes ? 1 : 0,
                         nullptr) == 1 &&
      EVP_CipherUpdate(context, output.data(), &size, input.data(),
                       static_cast<int>(input.size())) == 1 &&
      (closes || EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_SET_TAG, tag_size, tag.data()) == 1));
  if (EVP_CipherFinal_ex(context, output.data() + size, &size) != 1) {
    return std::nullopt;
  }
  require_openssl(!closes ||
                  EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_GET_TAG, tag_size, tag.data()) == 1);
  return output;
}

}  // namespace

Bytes seal(ByteView secret, ByteView plain) {
  Bytes sealed = random_bytes(salt_size);
  Bytes tag(tag_size);
  const auto hidden = run_cipher(Direction::close, sealed, secret, plain, tag);
  require_openssl(hidden.has_value());
  append(sealed, *hidden);
  append(sealed, tag);
  return sealed;
}

std::optional<Bytes> unseal(ByteView secret, ByteView sealed) {
  if (sealed.size() <= salt_size + tag_size) {
    return std::nullopt;
  }
  Bytes tag = to_bytes(sealed.last(tag_size));
  return run_cipher(Direction::open, sealed.first(salt_size), secret,
                    sealed.subspan(salt_size, sealed.size() - salt_size - tag_size), tag);
}

}  // namespace belpic::crypto

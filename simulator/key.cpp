#include "simulator/key.hpp"

#include <openssl/ec.h>
#include <openssl/rand.h>
#include <openssl/rsa.h>
#include <openssl/x509.h>

#include "base/scope.hpp"
#include "belpic/error.hpp"

namespace belpic::simulator {

void ensure(bool succeeded) {
  if (!succeeded) {
    throw Error(ErrorCode::system, "OpenSSL failed in the simulator");
  }
}

Bytes hash_of(const EVP_MD* hash, ByteView data) {
  Bytes digest(static_cast<std::size_t>(EVP_MD_get_size(hash)));
  ensure(EVP_Digest(data.data(), data.size(), digest.data(), nullptr, hash, nullptr) == 1);
  return digest;
}

Bytes random_data(std::size_t size) {
  Bytes data(size);
  ensure(RAND_bytes(data.data(), static_cast<int>(size)) == 1);
  return data;
}

Key::Key(EVP_PKEY* key) : key_(key, EVP_PKEY_free) {
  ensure(key != nullptr);
}

Key Key::ec(int curve_bits) {
  const std::string curve = "P-" + std::to_string(curve_bits);
  return Key(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", curve.c_str()));
}

Key Key::edwards(const char* curve) {
  return Key(EVP_PKEY_Q_keygen(nullptr, nullptr, curve));
}

// Three primes are found much sooner than two, and the public key does not show the difference.
Key Key::rsa(int bits) {
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new_from_name(nullptr, "RSA", nullptr));
  EVP_PKEY* key = nullptr;
  ensure(EVP_PKEY_keygen_init(context.get()) == 1 &&
         EVP_PKEY_CTX_set_rsa_keygen_bits(context.get(), bits) == 1 &&
         EVP_PKEY_CTX_set_rsa_keygen_primes(context.get(), 3) == 1 &&
         EVP_PKEY_keygen(context.get(), &key) == 1);
  return Key(key);
}

Key Key::rsa_pss() {
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new_from_name(nullptr, "RSA-PSS", nullptr));
  EVP_PKEY* key = nullptr;
  ensure(EVP_PKEY_keygen_init(context.get()) == 1 && EVP_PKEY_keygen(context.get(), &key) == 1);
  return Key(key);
}

bool Key::is_rsa() const {
  return EVP_PKEY_is_a(get(), "RSA") == 1 || EVP_PKEY_is_a(get(), "RSA-PSS") == 1;
}

int Key::bits() const {
  return EVP_PKEY_get_bits(get());
}

Bytes Key::public_key_info() const {
  Bytes der(static_cast<std::size_t>(i2d_PUBKEY(get(), nullptr)));
  unsigned char* end = der.data();
  i2d_PUBKEY(get(), &end);
  return der;
}

Bytes Key::sign_message(const EVP_MD* hash, ByteView message) const {
  const Owned<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
  Bytes signature(static_cast<std::size_t>(EVP_PKEY_get_size(get())));
  std::size_t size = signature.size();
  ensure(EVP_DigestSignInit(context.get(), nullptr, hash, nullptr, get()) == 1 &&
         EVP_DigestSign(context.get(), signature.data(), &size, message.data(), message.size()) ==
             1);
  signature.resize(size);
  return signature;
}

Bytes Key::sign_ecdsa(ByteView digest) const {
  const Bytes der = sign(0, nullptr, digest);
  const unsigned char* cursor = der.data();
  const Owned<ECDSA_SIG, ECDSA_SIG_free> pair(
      d2i_ECDSA_SIG(nullptr, &cursor, static_cast<long>(der.size())));
  ensure(pair != nullptr);
  const int half = (bits() + 7) / 8;
  Bytes raw(2 * static_cast<std::size_t>(half));
  BN_bn2binpad(ECDSA_SIG_get0_r(pair.get()), raw.data(), half);
  BN_bn2binpad(ECDSA_SIG_get0_s(pair.get()), raw.data() + half, half);
  return raw;
}

Bytes Key::sign(int padding, const EVP_MD* hash, ByteView input) const {
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> owner(EVP_PKEY_CTX_new(get(), nullptr));
  EVP_PKEY_CTX* const context = owner.get();
  ensure(context != nullptr && EVP_PKEY_sign_init(context) == 1);
  ensure(!is_rsa() || EVP_PKEY_CTX_set_rsa_padding(context, padding) == 1);
  ensure(hash == nullptr || EVP_PKEY_CTX_set_signature_md(context, hash) == 1);
  ensure(padding != RSA_PKCS1_PSS_PADDING ||
         EVP_PKEY_CTX_set_rsa_pss_saltlen(context, RSA_PSS_SALTLEN_DIGEST) == 1);
  auto size = static_cast<std::size_t>(EVP_PKEY_get_size(get()));
  Bytes signature(size);
  ensure(EVP_PKEY_sign(context, signature.data(), &size, input.data(), input.size()) == 1);
  signature.resize(size);
  return signature;
}

}  // namespace belpic::simulator

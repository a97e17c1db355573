#pragma once

#include <memory>

#include <openssl/evp.h>

#include "belpic/bytes.hpp"

namespace belpic::simulator {

/// Throws `system` unless an OpenSSL call succeeded.
void ensure(bool succeeded);

[[nodiscard]] Bytes hash_of(const EVP_MD* hash, ByteView data);
[[nodiscard]] Bytes random_data(std::size_t size);

/// A key pair. Copies share it.
class Key {
 public:
  static Key ec(int curve_bits);
  static Key rsa(int bits);
  /// One that is for PSS alone.
  static Key rsa_pss();
  /// ED25519 or ED448.
  static Key edwards(const char* curve);

  [[nodiscard]] EVP_PKEY* get() const { return key_.get(); }
  [[nodiscard]] bool is_rsa() const;
  [[nodiscard]] int bits() const;
  [[nodiscard]] Bytes public_key_info() const;

  /// Hashes and signs: PKCS#1 v1.5, ECDSA in DER, or with no hash EdDSA.
  [[nodiscard]] Bytes sign_message(const EVP_MD* hash, ByteView message) const;

  /// As a card does: r‖s.
  [[nodiscard]] Bytes sign_ecdsa(ByteView digest) const;

  /// The padding is for RSA. With no hash the input is signed as it is, and PSS takes a salt as
  /// long as the digest.
  [[nodiscard]] Bytes sign(int padding, const EVP_MD* hash, ByteView input) const;

 private:
  explicit Key(EVP_PKEY* key);

  std::shared_ptr<EVP_PKEY> key_;
};

}  // namespace belpic::simulator

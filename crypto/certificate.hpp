#pragma once

#include <chrono>
#include <string>
#include <variant>

#include "belpic/bytes.hpp"

namespace belpic::crypto {

struct EcPublicKey {
  Bytes parameters;  ///< DER: the curve's object identifier
  Bytes point;
};

struct RsaPublicKey {
  Bytes modulus;
  Bytes exponent;
};

struct Name {
  Bytes der;
  std::string text;
  std::string common_name;
};

using PublicKey = std::variant<std::monostate, EcPublicKey, RsaPublicKey>;

/// What the other layers need of an X.509 certificate, as plain values.
struct Certificate {
  Bytes der;
  Bytes serial_number;  ///< DER
  Name issuer;
  Name subject;
  std::chrono::sys_seconds not_before;
  std::chrono::sys_seconds not_after;
  bool is_authority = false;
  Bytes public_key_info;  ///< DER
  PublicKey public_key;
};

inline constexpr std::size_t max_certificate_size = 16384;

/// Takes DER, with or without the zeros that follow it on a card. Throws `bad_input`.
[[nodiscard]] Certificate parse_certificate(ByteView bytes);

/// By OpenSSL's short name: `GN`, `SN` or `serialNumber`. Empty if the subject has none.
[[nodiscard]] std::string subject_attribute(const Certificate& certificate, const char* short_name);

/// From a DER SubjectPublicKeyInfo. Neither kind if it is damaged.
[[nodiscard]] PublicKey parse_public_key(ByteView info);

/// Whether `issuer` bears the right name, may sign certificates, and signed this one.
[[nodiscard]] bool is_issued_by(const Certificate& certificate, const Certificate& issuer);

}  // namespace belpic::crypto

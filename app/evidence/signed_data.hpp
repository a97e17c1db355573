#pragma once

#include <map>
#include <string>

#include "evidence/ber.hpp"

// The parts of a CMS signature (RFC 5652), as views of its bytes. OpenSSL's own reader would decode
// every certificate and CRL, and has no way to counter-signatures or to stored OCSP answers.
namespace belpic::evidence {

namespace oid {
inline constexpr const char* data = "1.2.840.113549.1.7.1";
inline constexpr const char* signed_data = "1.2.840.113549.1.7.2";
inline constexpr const char* content_type = "1.2.840.113549.1.9.3";
inline constexpr const char* message_digest = "1.2.840.113549.1.9.4";
inline constexpr const char* signing_time = "1.2.840.113549.1.9.5";
inline constexpr const char* counter_signature = "1.2.840.113549.1.9.6";
inline constexpr const char* timestamp_info = "1.2.840.113549.1.9.16.1.4";
inline constexpr const char* signing_certificate = "1.2.840.113549.1.9.16.2.12";
inline constexpr const char* timestamp = "1.2.840.113549.1.9.16.2.14";
inline constexpr const char* certificate_values = "1.2.840.113549.1.9.16.2.23";
inline constexpr const char* revocation_values = "1.2.840.113549.1.9.16.2.24";
inline constexpr const char* signing_certificate_v2 = "1.2.840.113549.1.9.16.2.47";
inline constexpr const char* adobe_revocation_values = "1.2.840.113583.1.1.8";
}  // namespace oid

struct SignerInfo {
  /// Throws `Malformed`.
  [[nodiscard]] static SignerInfo parse(const BerValue& value);

  /// Signed or not.
  [[nodiscard]] std::vector<BerValue> attributes(const char* type) const;
  /// Empty unless there is exactly one.
  [[nodiscard]] std::optional<BerValue> signed_attribute(const char* type) const;

  BerValue identifier;  ///< An issuer and a serial number, or a key identifier.
  BerValue digest_algorithm;
  BerValue signature_algorithm;
  ByteView signed_bytes;  ///< The contents of the signed attributes.
  std::multimap<std::string, BerValue> signed_attributes;
  std::multimap<std::string, BerValue> unsigned_attributes;
  Bytes signature;
};

struct SignedData {
  /// Empty unless the bytes start with one.
  [[nodiscard]] static std::optional<SignedData> parse(ByteView bytes);

  ByteView whole;
  std::string content_type;
  std::optional<std::vector<ByteView>> content;  ///< Empty if it is detached.
  std::vector<BerValue> certificates;
  std::vector<BerValue> revocation_data;
  std::vector<SignerInfo> signers;
};

/// Whether the bytes start as one does, however they go on.
[[nodiscard]] bool starts_as_signed_data(ByteView bytes);

}  // namespace belpic::evidence

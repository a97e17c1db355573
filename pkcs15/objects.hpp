#pragma once

#include <string>
#include <vector>

#include "pkcs15/path.hpp"

// The directories of objects. Every parser skips entries of other kinds and throws `bad_input`.
namespace belpic::pkcs15 {

struct PinEntry {
  std::string label;
  Bytes id;
  std::uint8_t reference = 0;
};

[[nodiscard]] std::vector<PinEntry> parse_aodf(ByteView file);

enum class KeyType { rsa, ec };

struct KeyEntry {
  std::string label;
  Bytes id;
  Bytes pin_id;
  KeyType type = KeyType::rsa;
  std::size_t bits = 0;
  std::uint8_t reference = 0;
  Path folder;
  bool signs = false;          ///< Its usage is `sign` or `nonRepudiation`.
  bool needs_consent = false;  ///< Each signature takes the PIN.
  bool generated_on_card = false;
};

[[nodiscard]] std::vector<KeyEntry> parse_prkdf(ByteView file, const Path& application);

struct CertificateEntry {
  std::string label;
  Bytes id;
  Path path;
  bool is_authority = false;
};

[[nodiscard]] std::vector<CertificateEntry> parse_cdf(ByteView file, const Path& application);

}  // namespace belpic::pkcs15

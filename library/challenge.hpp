#pragma once

#include <string>

#include "crypto/digest.hpp"

namespace belpic::library {

/// What a server asks a card to sign: its nonce, and the origin of the page that asks. The origin
/// keeps one site from passing on another's nonce.
class Challenge {
 public:
  /// Throws `bad_input`.
  Challenge(std::string nonce, const std::string& origin);

  [[nodiscard]] const std::string& origin() const { return origin_; }

  // Each is a digest to sign. Servers compute the same, so neither can ever change.
  [[nodiscard]] Bytes for_chip() const;
  [[nodiscard]] Bytes for_login(crypto::Hash hash) const;

 private:
  [[nodiscard]] Bytes digest_after(std::string_view label, crypto::Hash hash) const;

  std::string nonce_;
  std::string origin_;
};

}  // namespace belpic::library

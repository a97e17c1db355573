#pragma once

#include "token/directory.hpp"
#include "token/login.hpp"
#include "token/signing_input.hpp"

namespace belpic::token {

/// The key with which applet 1.8 proves its chip. It is in no directory.
[[nodiscard]] Key basic_key();

[[nodiscard]] std::size_t signature_size(const Key& key);

/// Throws `bad_input` if the card could not sign this, before anyone is asked for a PIN.
void require_signable(const Key& key, const SigningInput& message);

/// Has the card sign. ECDSA signatures are r‖s.
class Signer {
 public:
  Signer(Link& link, Login& login) : link_(link), login_(login) {}

  /// With a key that the login unlocks, or the basic key.
  [[nodiscard]] Bytes sign(const Key& key, const SigningInput& message);

  /// With a key that needs consent. A null PIN is asked for on the pinpad.
  [[nodiscard]] Bytes sign_with_pin(const Key& key, const SigningInput& message, const Pin* pin);

  /// With the basic key, which needs no PIN. Empty if the card refuses.
  [[nodiscard]] std::optional<Bytes> sign_challenge(ByteView challenge);

 private:
  static Bytes compute(apdu::Transaction& transaction, const Key& key, ByteView input);

  Link& link_;
  Login& login_;
};

}  // namespace belpic::token

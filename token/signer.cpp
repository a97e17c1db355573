#include "token/signer.hpp"

#include "token/algorithms.hpp"
#include "token/pin_gate.hpp"

namespace belpic::token {
namespace {

apdu::Response set_key(apdu::Transaction& transaction, const Key& key, const CardInput& input) {
  return transaction.send(
      apdu::Command::set_signing_key(apdu::KeyReference{key.reference}, input.algorithm));
}

void select_and_set_key(apdu::Transaction& transaction, const Key& key, const CardInput& input) {
  transaction.send(apdu::Command::select_path(key.folder.bytes())).require_ok();
  set_key(transaction, key, input).require_ok();
}

}  // namespace

std::size_t signature_size(const Key& key) {
  const std::size_t size = (key.bits + 7) / 8;
  return key.type == pkcs15::KeyType::ec ? 2 * size : size;
}

void require_signable(const Key& key, const Message& message) {
  static_cast<void>(to_card_input(message, key.bits));
}

Bytes Signer::sign(const Key& key, const Message& message) {
  const CardInput input = to_card_input(message, key.bits);
  Bytes signature;
  bool first_attempt = true;
  link_.run([&](apdu::Transaction& transaction) {
    login_.require_login();
    // The login selected the key's folder. If anyone has left it since, the card says so.
    if (!std::exchange(first_attempt, false) || !set_key(transaction, key, input).ok()) {
      select_and_set_key(transaction, key, input);
    }
    signature = compute(transaction, key, input.data);
  });
  return signature;
}

Bytes Signer::sign_with_pin(const Key& key, const Message& message, const Pin* pin) {
  const CardInput input = to_card_input(message, key.bits);
  const Login::Entry entry = login_.prepare(pin);
  Bytes signature;
  link_.run([&](apdu::Transaction& transaction) {
    login_.gate_->admit(transaction, pin);
    select_and_set_key(transaction, key, input);
    try {
      login_.verify(transaction, entry);
      signature = compute(transaction, key, input.data);
    } catch (const Error& error) {
      if (error.code() == ErrorCode::card_failure || error.code() == ErrorCode::not_logged_in) {
        disarm(transaction);
      }
      throw;
    }
  });
  return signature;
}

std::optional<Bytes> Signer::sign_challenge(ByteView challenge) {
  std::optional<Bytes> signature;
  link_.run([&](apdu::Transaction& transaction) {
    apdu::Response answer = transaction.send(apdu::Command::internal_authenticate(challenge));
    if (answer.status != apdu::Status::conditions_not_satisfied) {
      answer.require_ok();
      signature = std::move(answer.data);
    }
  });
  return signature;
}

// The PIN may have got through while the signature did not, and the next program could make one.
void Signer::disarm(apdu::Transaction& transaction) {
  try {
    login_.log_off(transaction);
  } catch (const Error&) {
    transaction.reset_card_at_end();
  }
}

Bytes Signer::compute(apdu::Transaction& transaction, const Key& key, ByteView input) {
  apdu::Response answer = transaction.send(apdu::Command::compute_signature(input));
  if (answer.status == apdu::Status::security_not_satisfied) {
    login_.throw_lost();
  }
  answer.require_ok();
  if (answer.data.size() != signature_size(key)) {
    throw Error(ErrorCode::card_failure, "the card's signature has the wrong size for its key");
  }
  return std::move(answer.data);
}

}  // namespace belpic::token

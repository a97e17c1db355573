#include "token/signer.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "token/algorithms.hpp"
#include "token/key_choice.hpp"

namespace belpic::token {

Key basic_key() {
  return {{.label = "Card",
           .id = {1},
           .type = pkcs15::KeyType::ec,
           .bits = 384,
           .signs = true,
           .generated_on_card = true},
          {},
          true};
}

std::size_t signature_size(const Key& key) {
  const std::size_t size = (key.bits + 7) / 8;
  return key.type == pkcs15::KeyType::ec ? 2 * size : size;
}

void require_signable(const Key& key, const SigningInput& message) {
  static_cast<void>(to_card_input(message, key.bits));
}

Bytes Signer::sign(const Key& key, const SigningInput& message) {
  const CardInput input = to_card_input(message, key.bits);
  if (key.is_basic) {
    // It takes 48 bytes only. ECDSA ignores what follows those, and zeros in front.
    Bytes challenge(48 - std::min<std::size_t>(48, input.data.size()));
    append(challenge, input.data);
    challenge.resize(48);
    auto answer = sign_challenge(challenge);
    if (!answer) {
      throw Failure(ErrorCode::not_logged_in,
                    sentence("the chip answers no more challenges until its PIN is entered"));
    }
    return std::move(*answer);
  }
  Bytes signature;
  Select select = Select::if_needed;
  login_.while_logged_in([&](apdu::Transaction& transaction) {
    choose_key(link_, transaction, key, input.algorithm, std::exchange(select, Select::first))
        .require_ok();
    signature = compute(transaction, key, input.data);
  });
  return signature;
}

Bytes Signer::sign_with_pin(const Key& key, const SigningInput& message, const Pin* pin) {
  const CardInput input = to_card_input(message, key.bits);
  Bytes signature;
  login_.while_armed(
      pin,
      [&](apdu::Transaction& transaction) {
        // Nothing is left to chance here, since there is no second attempt.
        choose_key(link_, transaction, key, input.algorithm, Select::first).require_ok();
      },
      [&](apdu::Transaction& transaction) { signature = compute(transaction, key, input.data); });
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

Bytes Signer::compute(apdu::Transaction& transaction, const Key& key, ByteView input) {
  apdu::Response answer = transaction.send(apdu::Command::compute_signature(input));
  if (answer.status == apdu::Status::security_not_satisfied) {
    throw Failure(ErrorCode::not_logged_in,
                  sentence("the card was reset or logged off; log in again"));
  }
  answer.require_ok();
  if (answer.data.size() != signature_size(key)) {
    throw Failure(ErrorCode::card_failure,
                  sentence("the card's signature has the wrong size for its key"));
  }
  return std::move(answer.data);
}

}  // namespace belpic::token

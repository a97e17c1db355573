#include "module/sign_operation.hpp"

#include "base/bytes.hpp"
#include "crypto/signature.hpp"
#include "module/pin_dialog.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

/// More than any key signs. What follows changes nothing: ECDSA ignores it, and RSA refuses anyway.
constexpr std::size_t most_unhashed_bytes = 1024;

}  // namespace

SignOperation::SignOperation(Card& card, const CK_MECHANISM& mechanism, token::Key key)
    : card_(card), key_(std::move(key)), method_(resolve(mechanism, key_, card.token().chip())) {
  if (method_.hashes_input) {
    hasher_.emplace(*method_.hash);
  }
}

void SignOperation::log_in(TypedPin typed) {
  consent_.reset();
  context_login_failed_ = true;
  // With a pinpad there is nothing to do yet: the pad asks when the card is ready to sign.
  if (std::optional<Pin> pin = card_.to_pin(typed)) {
    if (key_.needs_consent) {
      consent_ = card_.token().login().give_consent(std::move(*pin));
    } else {
      card_.token().login().log_in(&*pin);
    }
  }
  context_login_failed_ = false;
}

void SignOperation::add_part(ByteView part) {
  has_parts_ = true;
  if (hasher_) {
    hasher_->update(part);
  } else {
    append(unhashed_, part.first(std::min(part.size(), most_unhashed_bytes - unhashed_.size())));
  }
}

void SignOperation::check_login_for_length_query() {
  if (!key_.needs_consent) {
    may_be_replaced_ = true;
    card_.token().login().confirm();
    may_be_replaced_ = false;
  }
}

Bytes SignOperation::finish(std::optional<ByteView> whole) {
  if (whole) {
    require(!has_parts_, CKR_OPERATION_ACTIVE, "C_Sign cannot end a signature made in parts");
    add_part(*whole);
  }
  const token::Message message{method_.scheme, method_.hash,
                               hasher_ ? hasher_->finish() : unhashed_};
  try {
    token::require_signable(key_, message);
  } catch (const Error& error) {
    throw Refusal(CKR_DATA_LEN_RANGE, error.what());
  }
  return of_usual_size(key_.needs_consent ? sign_with_consent(message)
                                          : card_.token().signer().sign(key_, message));
}

// Poppler measures a trial signature, and gives up if the real one is a byte longer or shorter in
// DER. It has read the certificate, which names the curve; for other clients that is not worth it.
Bytes SignOperation::of_usual_size(Bytes signature) {
  const auto* const certificate =
      card_.token().directory().certificate_at_hand(key_.certificate.path);
  const auto* const ec = certificate != nullptr && key_.type == pkcs15::KeyType::ec
                             ? std::get_if<crypto::EcPublicKey>(&certificate->public_key)
                             : nullptr;
  return ec != nullptr ? crypto::ecdsa_of_usual_size(ec->parameters, std::move(signature))
                       : signature;
}

Bytes SignOperation::sign_with_consent(const token::Message& message) {
  token::Token& token = card_.token();
  // NSS signs even so. Asking now would look like a second chance that the user never wanted.
  require(!context_login_failed_, CKR_USER_NOT_LOGGED_IN, "the context login failed");
  if (!consent_) {
    require(token.login().is_logged_in(), CKR_USER_NOT_LOGGED_IN, "not logged in");
    if (token.login().has_pinpad()) {
      return token.signer().sign_with_pin(key_, message, nullptr);
    }
    consent_ = ask_consent(token.login());
  }
  const std::optional<Pin> pin = consent_->spend();
  require(pin.has_value(), CKR_USER_NOT_LOGGED_IN, "a logout or a new PIN withdrew the consent");
  return token.signer().sign_with_pin(key_, message, &*pin);
}

}  // namespace belpic::module

#include "module/sign_operation.hpp"

#include "crypto/signature.hpp"
#include "module/refusal.hpp"

namespace belpic::module {

SignOperation::SignOperation(SlotCard& card, token::Term term, const CK_MECHANISM& mechanism,
                             token::Key key)
    : card_(card),
      term_(term),
      key_(std::move(key)),
      method_(resolve(mechanism, key_, card.token().chip())),
      input_(method_.input_hash()) {}

void SignOperation::log_in(TypedPin typed) {
  card_.user().log_in_for(term_, key_, typed, context_login_);
}

void SignOperation::check_login_for_length_query() {
  if (!key_.needs_consent) {
    may_be_replaced_ = true;
    card_.user().confirm_login();
    may_be_replaced_ = false;
  }
}

Bytes SignOperation::finish(std::optional<ByteView> whole) {
  const token::SigningInput message{method_.scheme, method_.hash, input_.finish(whole)};
  try {
    token::require_signable(key_, message);
  } catch (const Error& error) {
    throw Refusal(CKR_DATA_LEN_RANGE, error.what());
  }
  return of_usual_size(card_.user().sign(term_, key_, message, context_login_));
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

}  // namespace belpic::module

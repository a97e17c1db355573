#include "module/user.hpp"

#include "module/policy.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

using token::LoginEvent;
using token::LoginState;

constexpr const char* nowhere_to_ask =
    "no PIN was given, and there is neither a pinpad nor a dialog to ask on";

Pin given_pin(TypedPin typed) {
  require(typed.has_value(), CKR_ARGUMENTS_BAD, "no PIN was given, and the reader has no pinpad");
  return Pin(*typed);
}

}  // namespace

bool User::has_private_keys() const {
  return may_sign(login_.state()) || would_ask();
}

bool User::expects_to_sign() const {
  const LoginState state = login_.state();
  return policy.asks_for_pin || may_sign(state) || is_lost(state);
}

bool User::tell_program() {
  return login_.note(LoginEvent::program_told) == LoginState::logged_in;
}

void User::log_in(token::Term term, TypedPin typed) {
  attempt_login([&] {
    require(login_.state() != LoginState::logged_in || policy.has_sessions_of_eid_mw,
            CKR_USER_ALREADY_LOGGED_IN, "already logged in");
    if (!leaves_pin_to_us(typed)) {
      const Pin pin = given_pin(typed);
      return login_.log_in(&pin, term);
    }
    require(may_sign(login_.state()) || asker_.can_ask(), CKR_ARGUMENTS_BAD, nowhere_to_ask);
    ask_login(term, LoginEvent::program_logged_in);
    login_.note(LoginEvent::program_took_over);
  });
}

void User::log_in_for(token::Term term, const token::Key& key, TypedPin typed,
                      ContextLogin& result) {
  result = {.has_failed = true};
  attempt_login([&] {
    if (leaves_pin_to_us(typed)) {
      return;  // The holder is asked when the card is ready to sign.
    }
    Pin pin = given_pin(typed);
    if (key.needs_consent) {
      result.consent = login_.give_consent(std::move(pin), term);
    } else {
      login_.log_in(&pin, term);
    }
  });
  result.has_failed = false;
}

void User::log_out() {
  const bool was_logged_in = may_sign(login_.state());
  login_.note(LoginEvent::logged_out);
  login_.lock_card();
  require(was_logged_in, CKR_USER_NOT_LOGGED_IN, "not logged in");
}

void User::change_pin(TypedPin old_typed, TypedPin new_typed) {
  const auto change = [this](const Pin* current, const Pin* next) {
    login_.change_pin(current, next);
  };
  if (leaves_pin_to_us(old_typed) && leaves_pin_to_us(new_typed)) {
    require(asker_.can_ask(), CKR_ARGUMENTS_BAD, nowhere_to_ask);
    return asker_.ask_change(change);
  }
  require(!leaves_pin_to_us(old_typed) || !login_.has_pinpad(), CKR_ARGUMENTS_BAD,
          "the pinpad takes both PINs or none");
  require(!old_typed || Pin::is_well_formed(*old_typed), CKR_PIN_INCORRECT,
          "the old PIN is not 4 to 12 digits");
  const Pin old_pin = given_pin(old_typed);
  require(new_typed.has_value(), CKR_ARGUMENTS_BAD, "the new PIN is missing");
  require(new_typed->size() >= Pin::min_length && new_typed->size() <= Pin::max_length,
          CKR_PIN_LEN_RANGE, "the new PIN is not 4 to 12 digits long");
  const Pin new_pin(*new_typed);
  change(&old_pin, &new_pin);
}

void User::confirm_login() {
  if (!policy.asks_for_pin) {
    const Finally hears([this] { tell_program(); });
    login_.confirm();
  }
}

Bytes User::sign(token::Term term, const token::Key& key, const token::SigningInput& message,
                 const ContextLogin& context) {
  // NSS signs even so. Asking now would look like a second chance that the user never wanted.
  require(!context.has_failed || (!key.needs_consent && may_sign(login_.state())),
          CKR_USER_NOT_LOGGED_IN, "the context login failed");
  if (!context.consent) {
    return key.needs_consent ? sign_qualified(term, key, message)
                             : sign_ordinary(term, key, message);
  }
  const std::optional<Pin> pin = context.consent->spend();
  require(pin.has_value(), CKR_USER_NOT_LOGGED_IN, "a logout or a new PIN withdrew the consent");
  return token_.signer().sign_with_pin(key, message, &*pin);
}

// Some clients pass an empty PIN where the standard wants null.
bool User::leaves_pin_to_us(TypedPin typed) const {
  return typed.value_or("").empty() && (policy.asks_for_pin || login_.has_pinpad());
}

// ssh-agent logs in once and never again, so a login that it has lost is ours to restore.
bool User::would_ask() const {
  return policy.asks_for_pin || (is_lost(login_.state()) && asker_.can_ask());
}

// NSS repeats a login for as long as it hears CKR_PIN_INCORRECT, and some of its users (pdfsig)
// give the same PIN each time. That PIN no longer reaches the card, so nothing else would stop
// them.
void User::attempt_login(const std::function<void()>& login) {
  constexpr int longest_run = 10;
  try {
    login();
    failed_logins_ = 0;
  } catch (const Error& error) {
    tell_program();
    if (error.code() != ErrorCode::pin_incorrect && error.code() != ErrorCode::pin_malformed) {
      throw;
    }
    require(++failed_logins_ % longest_run != 0, CKR_FUNCTION_CANCELED,
            "the caller keeps giving a PIN that cannot be right");
    // Also for a malformed one: C_Login has no other code for it, and this makes clients ask again.
    throw Refusal(CKR_PIN_INCORRECT, error.what());
  }
}

void User::ask_login(token::Term term, LoginEvent accepted) {
  const std::scoped_lock lock(asker_.turn());
  if (!may_sign(login_.state())) {
    asker_.ask(dialog::Purpose::login, [&](const Pin* pin) { login_.log_in(pin, term, accepted); });
  }
}

Bytes User::sign_ordinary(token::Term term, const token::Key& key,
                          const token::SigningInput& message) {
  try {
    return token_.signer().sign(key, message);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::not_logged_in || key.is_basic || !would_ask()) {
      throw;
    }
  }
  ask_login(term, policy.asks_for_pin ? LoginEvent::we_logged_in : LoginEvent::program_logged_in);
  return token_.signer().sign(key, message);
}

Bytes User::sign_qualified(token::Term term, const token::Key& key,
                           const token::SigningInput& message) {
  require(has_private_keys(), CKR_USER_NOT_LOGGED_IN, "not logged in");
  Bytes signature;
  asker_.ask(dialog::Purpose::signature, [&](const Pin* pin) {
    if (pin != nullptr && is_lost(login_.state())) {
      login_.log_in(pin, term);  // A wrong PIN just before, for one, has locked the card.
    }
    signature = token_.signer().sign_with_pin(key, message, pin);
  });
  return signature;
}

}  // namespace belpic::module

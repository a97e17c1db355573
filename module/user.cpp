#include "module/user.hpp"

#include "dialog/pin_dialog.hpp"
#include "module/policy.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

constexpr const char* nowhere_to_ask =
    "no PIN was given, and there is neither a pinpad nor a dialog to ask on";

Pin given_pin(TypedPin typed) {
  require(typed.has_value(), CKR_ARGUMENTS_BAD, "no PIN was given, and the reader has no pinpad");
  return Pin(*typed);
}

}  // namespace

bool User::report_login() {
  login_.note_program_told();
  return login_.is_logged_in() && program_logged_in_;
}

bool User::has_private_keys() {
  return login_.is_logged_in() || would_ask();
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
    login_.note_program_told();
    if (error.code() != ErrorCode::pin_incorrect && error.code() != ErrorCode::pin_malformed) {
      throw;
    }
    require(++failed_logins_ % longest_run != 0, CKR_FUNCTION_CANCELED,
            "the caller keeps giving a PIN that cannot be right");
    // Also for a malformed one: C_Login has no other code for it, and this makes clients ask again.
    throw Refusal(CKR_PIN_INCORRECT, error.what());
  }
}

void User::log_in(TypedPin typed) {
  require(!report_login() || policy.has_sessions_of_eid_mw, CKR_USER_ALREADY_LOGGED_IN,
          "already logged in");
  if (leaves_pin_to_us(typed)) {
    require(login_.is_logged_in() || can_ask(), CKR_ARGUMENTS_BAD, nowhere_to_ask);
    ask_login();
  } else {
    const Pin pin = given_pin(typed);
    login_.log_in(&pin);
  }
  program_logged_in_ = true;
}

void User::log_out() {
  const bool was_logged_in = login_.is_logged_in();
  program_logged_in_ = false;
  login_.forget();
  login_.lock_card();
  require(was_logged_in, CKR_USER_NOT_LOGGED_IN, "not logged in");
}

void User::change_pin(TypedPin old_typed, TypedPin new_typed) {
  if (old_typed.value_or("").empty() && login_.has_pinpad()) {
    require(new_typed.value_or("").empty(), CKR_ARGUMENTS_BAD,
            "the pinpad takes both PINs or none");
    login_.change_pin(nullptr, nullptr);
    return;
  }
  if (leaves_pin_to_us(old_typed) && leaves_pin_to_us(new_typed)) {
    require(can_ask(), CKR_ARGUMENTS_BAD, nowhere_to_ask);
    dialog::ask_pin_change(
        [this] { return login_.count_tries(); },
        [this](const Pin& current, const Pin& next) { login_.change_pin(&current, &next); });
    return;
  }
  require(!old_typed || Pin::is_well_formed(*old_typed), CKR_PIN_INCORRECT,
          "the old PIN is not 4 to 12 digits");
  const Pin old_pin = given_pin(old_typed);
  require(new_typed.has_value(), CKR_ARGUMENTS_BAD, "the new PIN is missing");
  require(new_typed->size() >= Pin::min_length && new_typed->size() <= Pin::max_length,
          CKR_PIN_LEN_RANGE, "the new PIN is not 4 to 12 digits long");
  const Pin new_pin(*new_typed);
  login_.change_pin(&old_pin, &new_pin);
}

std::unique_ptr<token::Consent> User::log_in_for(const token::Key& key, TypedPin typed) {
  if (leaves_pin_to_us(typed)) {
    return nullptr;  // The holder is asked when the card is ready to sign.
  }
  Pin pin = given_pin(typed);
  std::unique_ptr<token::Consent> consent;
  if (key.needs_consent) {
    consent = login_.give_consent(std::move(pin));
  } else {
    login_.log_in(&pin);
  }
  program_logged_in_ = true;
  return consent;
}

void User::leave() {
  if (program_logged_in_.exchange(false) || !policy.asks_for_pin) {
    login_.forget();
  }
}

void User::confirm_login() {
  if (!policy.asks_for_pin) {
    const Finally hears([this] { login_.note_program_told(); });
    login_.confirm();
  }
}

Bytes User::sign(const token::Key& key, const token::Message& message) {
  if (key.needs_consent) {
    return sign_qualified(key, message);
  }
  try {
    return token_.signer().sign(key, message);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::not_logged_in || key.is_basic || !would_ask()) {
      throw;
    }
  }
  ask_login();
  return token_.signer().sign(key, message);
}

// Some clients pass an empty PIN where the standard wants null.
bool User::leaves_pin_to_us(TypedPin typed) {
  return typed.value_or("").empty() && (policy.asks_for_pin || login_.has_pinpad());
}

bool User::can_ask() {
  return dialog::is_available() || login_.has_pinpad();
}

// ssh-agent logs in once and never again, so a login that it has lost is ours to restore.
bool User::would_ask() {
  if (policy.asks_for_pin || (login_.is_lost() && can_ask())) {
    return true;
  }
  login_.note_program_told();
  return false;
}

void User::ask_login() {
  const std::scoped_lock lock(asking_);
  if (login_.is_logged_in()) {
    return;
  }
  if (login_.has_pinpad()) {
    login_.log_in(nullptr);
  } else {
    dialog::ask_pin({dialog::Purpose::login, [this] { return login_.count_tries(); }},
                    [this](const Pin& pin) { login_.log_in(&pin); });
  }
}

Bytes User::sign_qualified(const token::Key& key, const token::Message& message) {
  require(has_private_keys(), CKR_USER_NOT_LOGGED_IN, "not logged in");
  if (login_.has_pinpad()) {
    return token_.signer().sign_with_pin(key, message, nullptr);
  }
  Bytes signature;
  dialog::ask_pin(
      {dialog::Purpose::signature, [this] { return login_.count_tries(); }}, [&](const Pin& pin) {
        if (login_.is_lost()) {
          login_.log_in(&pin);  // A wrong PIN just before, for one, has locked the card.
        }
        signature = token_.signer().sign_with_pin(key, message, &pin);
      });
  return signature;
}

}  // namespace belpic::module

#include "module/card.hpp"

#include "module/refusal.hpp"

namespace belpic::module {

// NSS repeats a login for as long as it hears CKR_PIN_INCORRECT, and some of its users (pdfsig)
// give the same PIN each time. That PIN no longer reaches the card, so nothing else would stop
// them.
void Card::attempt_login(const std::function<void()>& login) {
  constexpr int longest_run = 10;
  try {
    login();
    failed_logins_ = 0;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pin_incorrect && error.code() != ErrorCode::pin_malformed) {
      throw;
    }
    require(++failed_logins_ % longest_run != 0, CKR_FUNCTION_CANCELED,
            "the caller keeps giving a PIN that cannot be right");
    // Also for a malformed one: C_Login has no other code for it, and this makes clients ask again.
    throw Refusal(CKR_PIN_INCORRECT, error.what());
  }
}

void Card::log_in(TypedPin typed) {
  require(!token_.login().is_logged_in(), CKR_USER_ALREADY_LOGGED_IN, "already logged in");
  const std::optional<Pin> pin = to_pin(typed);
  token_.login().log_in(pin ? &*pin : nullptr);
}

void Card::log_out() {
  const bool was_logged_in = token_.login().is_logged_in();
  token_.login().forget();
  token_.login().lock_card();
  require(was_logged_in, CKR_USER_NOT_LOGGED_IN, "not logged in");
}

void Card::change_pin(TypedPin old_typed, TypedPin new_typed) {
  require(asks_pinpad(old_typed) || !old_typed || Pin::is_well_formed(*old_typed),
          CKR_PIN_INCORRECT, "the old PIN is not 4 to 12 digits");
  const std::optional<Pin> old_pin = to_pin(old_typed);
  if (!old_pin) {
    require(new_typed.value_or("").empty(), CKR_ARGUMENTS_BAD,
            "the pinpad takes both PINs or none");
    token_.login().change_pin(nullptr, nullptr);
    return;
  }
  require(new_typed.has_value(), CKR_ARGUMENTS_BAD, "the new PIN is missing");
  require(new_typed->size() >= Pin::min_length && new_typed->size() <= Pin::max_length,
          CKR_PIN_LEN_RANGE, "the new PIN is not 4 to 12 digits long");
  const Pin new_pin(*new_typed);
  token_.login().change_pin(&*old_pin, &new_pin);
}

// Some clients pass an empty PIN where the standard wants null.
bool Card::asks_pinpad(TypedPin typed) {
  return typed.value_or("").empty() && token_.login().has_pinpad();
}

std::optional<Pin> Card::to_pin(TypedPin typed) {
  if (asks_pinpad(typed)) {
    return std::nullopt;
  }
  require(typed.has_value(), CKR_ARGUMENTS_BAD, "no PIN was given, and the reader has no pinpad");
  return Pin(*typed);
}

}  // namespace belpic::module

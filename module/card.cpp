#include "module/card.hpp"

#include "module/refusal.hpp"

namespace belpic::module {

void Card::log_in(TypedPin typed) {
  require(!token_.login().is_logged_in(), CKR_USER_ALREADY_LOGGED_IN, "already logged in");
  const std::optional<Pin> pin = to_pin(typed);
  try {
    token_.login().log_in(pin ? &*pin : nullptr);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::pin_malformed) {
      throw Refusal(CKR_PIN_INCORRECT, error.what());  // from the pinpad
    }
    throw;
  }
}

void Card::log_out() {
  const bool was_logged_in = token_.login().is_logged_in();
  token_.login().forget();
  token_.login().lock_card();
  require(was_logged_in, CKR_USER_NOT_LOGGED_IN, "not logged in");
}

void Card::change_pin(TypedPin old_typed, TypedPin new_typed) {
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

std::optional<Pin> Card::to_pin(TypedPin typed) {
  // Some clients pass an empty PIN where the standard wants null.
  if (typed.value_or("").empty() && token_.login().has_pinpad()) {
    return std::nullopt;
  }
  require(typed.has_value(), CKR_ARGUMENTS_BAD, "no PIN was given, and the reader has no pinpad");
  try {
    return Pin(*typed);
  } catch (const Error& error) {
    // The only code for it that C_Login may return, and the one that makes clients ask again.
    throw Refusal(CKR_PIN_INCORRECT, error.what());
  }
}

}  // namespace belpic::module

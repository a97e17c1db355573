#include "token/login.hpp"

#include "base/log.hpp"
#include "token/directory.hpp"
#include "token/key_choice.hpp"
#include "token/pin_gate.hpp"

namespace belpic::token {

Consent::Consent(Login& login, Pin pin) : login_(login) {
  login_.log_in(&pin);
  const std::scoped_lock lock(login_.consents_mutex_);
  login_.consents_.emplace(this, std::move(pin));
}

Consent::~Consent() {
  const std::scoped_lock lock(login_.consents_mutex_);
  login_.consents_.erase(this);
}

std::optional<Pin> Consent::spend() const {
  const std::scoped_lock lock(login_.consents_mutex_);
  auto held = login_.consents_.extract(this);
  return held ? std::optional(std::move(held.mapped())) : std::nullopt;
}

Login::Login(Link& link, Directory& directory)
    : link_(link), directory_(directory), gate_(std::make_unique<PinGate>(link)) {}

Login::~Login() = default;

bool Login::is_logged_in() const {
  return logged_in_ && unlocked_in_epoch_ == link_.epoch();
}

bool Login::has_pinpad() {
  return link_.pinpad() != nullptr;
}

std::optional<int> Login::tries_left() {
  return gate_->tries_left();
}

std::optional<int> Login::count_tries() {
  std::optional<int> tries;
  link_.run([&](apdu::Transaction& transaction) { tries = gate_->count_tries(transaction); });
  return tries;
}

void Login::log_in(const Pin* pin) {
  const Entry entry = prepare(pin);
  run_as_login(pin, [&](apdu::Transaction& transaction) {
    verify(transaction, entry);
    logged_in_ = true;
  });
}

void Login::change_pin(const Pin* old_pin, const Pin* new_pin) {
  const Entry entry = prepare(old_pin);
  run_as_login(old_pin, [&](apdu::Transaction& transaction) {
    wipe_consents();  // They hold the old PIN, which would cost a try.
    unlocking([&] {
      gate_->submit(old_pin, [&] {
        return entry.pad != nullptr ? entry.pad->change(transaction, entry.reference)
                                    : transaction.send(apdu::Command::change_pin(
                                          entry.reference, *old_pin, *new_pin));
      });
    });
  });
  // A change also unlocks the card. It has taken effect, whatever becomes of the log-off.
  try_lock_card();
}

void Login::confirm() {
  const apdu::PinReference reference{directory_.pin().reference};
  link_.run([&](apdu::Transaction& transaction) {
    require_login();
    if (link_.card_data().applet() < apdu::Applet::v1_7) {
      return;  // The question would cost a try.
    }
    const apdu::Response answer = transaction.send(apdu::Command::ask_pin_state(reference));
    if (answer.tries_left()) {
      throw_lost();
    }
    answer.require_ok();
  });
}

void Login::forget() {
  logged_in_ = false;
  wipe_consents();
}

void Login::lock_card() {
  const auto owed = [this] { return !logged_in_ && unlocked_in_epoch_ == link_.epoch(); };
  if (owed()) {
    link_.run([&](apdu::Transaction& transaction) {
      if (owed()) {  // Not after a reset, when the login would be another program's.
        log_off(transaction);
      }
    });
  }
}

void Login::try_lock_card() {
  try {
    lock_card();
  } catch (const Error& error) {
    log({"could not log off: ", error.what()});
  }
}

Login::Entry Login::prepare(const Pin* pin) {
  const apdu::Pinpad* const pad = pin == nullptr ? link_.pinpad() : nullptr;
  if (pin == nullptr && pad == nullptr) {
    throw Error(ErrorCode::unsupported, "no PIN was given, and the reader has no pinpad");
  }
  return {pin, pad, apdu::PinReference{directory_.pin().reference}};
}

void Login::verify(apdu::Transaction& transaction, const Entry& entry) {
  unlocking([&] {
    gate_->submit(entry.pin, [&] {
      return entry.pad != nullptr
                 ? entry.pad->verify(transaction, entry.reference)
                 : transaction.send(apdu::Command::verify(entry.reference, *entry.pin));
    });
  });
}

// Another program may have left the qualified key set. The PIN would then arm that key instead of
// unlocking the ordinary one, so the ordinary one is set first.
void Login::run_as_login(const Pin* pin, const std::function<void(apdu::Transaction&)>& send) {
  const auto& keys = directory_.listed_keys();
  const pkcs15::KeyEntry* const key = keys.empty() || keys[0].needs_consent ? nullptr : keys.data();
  link_.run([&](apdu::Transaction& transaction) {
    gate_->admit(transaction, pin);
    if (key != nullptr) {
      const apdu::Response answer = choose_key(
          link_, transaction, *key, apdu::Algorithm::valid_on_both_applets, Select::if_needed);
      // A kids card has no active key, and still takes its PIN.
      if (answer.status != apdu::Status::conditions_not_satisfied &&
          answer.status != apdu::Status::key_not_found) {
        answer.require_ok();
      }
    }
    send(transaction);
  });
}

void Login::unlocking(const std::function<void()>& send) {
  if (!is_logged_in()) {
    logged_in_ = false;  // A login from before a reset must not come back to life.
  }
  try {
    send();
  } catch (const Error& error) {
    if (error.tries_left()) {  // A wrong PIN locks the card.
      logged_in_ = false;
      unlocked_in_epoch_ = 0;
    } else if (error.code() == ErrorCode::card_failure) {  // The PIN may have got through.
      unlocked_in_epoch_ = link_.epoch();
    }
    throw;
  }
  unlocked_in_epoch_ = link_.epoch();
}

void Login::log_off(apdu::Transaction& transaction) {
  logged_in_ = false;
  transaction.send(apdu::Command::log_off()).require_ok();
  unlocked_in_epoch_ = 0;
}

void Login::require_login() const {
  if (!is_logged_in()) {
    throw Error(ErrorCode::not_logged_in, "not logged in, or the card was reset since");
  }
}

void Login::throw_lost() {
  logged_in_ = false;
  unlocked_in_epoch_ = 0;
  throw Error(ErrorCode::not_logged_in, "the card was reset or logged off; log in again");
}

void Login::wipe_consents() {
  const std::scoped_lock lock(consents_mutex_);
  consents_.clear();
}

}  // namespace belpic::token

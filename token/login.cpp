#include "token/login.hpp"

#include "base/log.hpp"
#include "base/text.hpp"
#include "token/directory.hpp"
#include "token/key_choice.hpp"
#include "token/pin_gate.hpp"

namespace belpic::token {
namespace {

/// After any other error the card may have taken the PIN.
bool shows_pin_stayed_out(const Error& error) {
  return error.tries_left() || error.code() == ErrorCode::pin_cancelled ||
         error.code() == ErrorCode::pin_malformed;
}

void try_to(const std::function<void()>& tidy_up) {
  try {
    tidy_up();
  } catch (const Error& error) {
    log({"the card could not be put in order: ", error.what()});
  }
}

}  // namespace

/// What it takes to send a PIN. Gathered beforehand: it reads files, which a transaction cannot.
struct Login::Entry {
  const Pin* pin;
  const Pin* new_pin;
  const apdu::Pinpad* pad;
  apdu::PinReference reference;
  bool changes_pin = false;
  mutable bool may_have_arrived = false;  ///< It was sent, and no clear answer came.

  apdu::Response send(apdu::Transaction& transaction) const {
    if (pad != nullptr) {
      return changes_pin ? pad->change(transaction, reference)
                         : pad->verify(transaction, reference);
    }
    return transaction.send(changes_pin ? apdu::Command::change_pin(reference, *pin, *new_pin)
                                        : apdu::Command::verify(reference, *pin));
  }
};

Login::Login(Link& link, Directory& directory)
    : link_(link), directory_(directory), gate_(std::make_unique<PinGate>(link)) {}

Login::~Login() = default;

LoginState Login::state() const {
  const std::scoped_lock lock(mutex_);
  return state_at(link_.epoch());
}

Term Login::term() const {
  const std::scoped_lock lock(mutex_);
  return term_;
}

bool Login::has_pinpad() const {
  return link_.pinpad() != nullptr;
}

std::optional<int> Login::tries_left() const {
  return gate_->tries_left();
}

std::optional<int> Login::count_tries() const {
  std::optional<int> tries;
  link_.run([&](apdu::Transaction& transaction) { tries = gate_->count_tries(transaction); });
  return tries;
}

LoginState Login::note(LoginEvent event) {
  const std::scoped_lock lock(mutex_);
  return note_locked(event);
}

void Login::log_in(const Pin* pin, Term term, LoginEvent accepted) {
  present(prepare(pin), term, accepted);
  if (term != this->term()) {
    throw TermEnded();
  }
}

std::unique_ptr<Consent> Login::give_consent(Pin pin, Term term) {
  log_in(&pin, term);
  return std::make_unique<Consent>(held_, std::move(pin));
}

void Login::check_pin(const Pin* pin) {
  present(prepare(pin), term(), LoginEvent::pin_may_be_in);
}

void Login::change_pin(const Pin* old_pin, const Pin* new_pin) {
  Entry entry = prepare(old_pin, new_pin);
  entry.changes_pin = true;
  try {
    present(entry, term(), LoginEvent::pin_may_be_in);
  } catch (const Error& error) {
    if (!entry.may_have_arrived || error.code() == ErrorCode::unsupported) {
      throw;
    }
    // Told only of a failure, the holder would spend the tries on the old PIN.
    throw Failure(
        error.code(),
        sentence("{}; the PIN may have changed, so test the new one first", {message_of(error)}),
        error.tries_left());
  }
}

void Login::while_logged_in(const Step& work) {
  link_.run([&](apdu::Transaction& transaction) {
    if (!may_sign(state())) {
      throw Failure(ErrorCode::not_logged_in,
                    sentence("not logged in, or the card was reset since"));
    }
    try {
      work(transaction);
    } catch (const Error& error) {
      if (error.code() == ErrorCode::not_logged_in) {
        note(LoginEvent::card_locked);
      }
      throw;
    }
  });
}

void Login::while_armed(const Pin* pin, const Step& choose_key, const Step& sign) {
  const Entry entry = prepare(pin);
  run_with_pin([&](apdu::Transaction& transaction) {
    gate_->admit(transaction, pin);
    choose_key(transaction);
    try {
      submit(transaction, entry);
      sign(transaction);
    } catch (const Error& error) {
      if (!shows_pin_stayed_out(error)) {
        disarm(transaction);
      }
      throw;
    } catch (...) {
      disarm(transaction);
      throw;
    }
  });
}

void Login::confirm() {
  const apdu::PinReference reference{directory_.pin().reference};
  while_logged_in([&](apdu::Transaction& transaction) {
    if (link_.card_data().applet() < apdu::Applet::v1_7) {
      return;  // The question would cost a try.
    }
    const apdu::Response answer = transaction.send(apdu::Command::ask_pin_state(reference));
    if (answer.tries_left()) {
      throw Failure(ErrorCode::not_logged_in,
                    sentence("the card was reset or logged off; log in again"));
    }
    answer.require_ok();
  });
}

void Login::lock_card() {
  if (owes_log_off(state())) {
    link_.run([this](apdu::Transaction& transaction) {
      // Not after a reset, when the login would be another program's.
      if (owes_log_off(state())) {
        log_off(transaction);
      }
    });
  }
}

void Login::try_lock_card() {
  try_to([this] { lock_card(); });
}

// The link counts the times that the card lost its state, and each of those locked it.
LoginState Login::state_at(Link::Epoch epoch) const {
  return epoch > epoch_ ? after(state_, LoginEvent::card_locked) : state_;
}

LoginState Login::note_locked(LoginEvent event) {
  const Link::Epoch now = link_.epoch();
  state_ = after(state_at(now), event);
  epoch_ = now;
  if (event == LoginEvent::last_session_closed) {
    term_ = Term{static_cast<std::uint64_t>(term_) + 1};
  }
  if (event == LoginEvent::logged_out || event == LoginEvent::last_session_closed) {
    held_.wipe();
  }
  return state_;
}

Login::Entry Login::prepare(const Pin* pin, const Pin* new_pin) const {
  const apdu::Pinpad* const pad = pin == nullptr ? link_.pinpad() : nullptr;
  if (pin == nullptr && pad == nullptr) {
    throw Failure(ErrorCode::unsupported,
                  sentence("no PIN was given, and the reader has no pinpad"));
  }
  return {pin, new_pin, pad, apdu::PinReference{directory_.pin().reference}};
}

void Login::submit(apdu::Transaction& transaction, const Entry& entry) {
  try {
    gate_->submit(entry.pin, [&] { return entry.send(transaction); });
  } catch (const Error& error) {
    if (error.tries_left()) {
      note(LoginEvent::card_locked);
    } else if (!shows_pin_stayed_out(error)) {
      entry.may_have_arrived = true;
      note(LoginEvent::pin_may_be_in);
    }
    throw;
  }
}

// Another program may have left the qualified key set. The PIN would then arm that key instead of
// unlocking the ordinary one, so the ordinary one is set first.
void Login::present(const Entry& entry, Term term, LoginEvent accepted) {
  const auto& keys = directory_.listed_keys();
  const pkcs15::KeyEntry* const key = keys.empty() || keys[0].needs_consent ? nullptr : keys.data();
  run_with_pin([&](apdu::Transaction& transaction) {
    if (term != this->term()) {
      throw TermEnded();
    }
    gate_->admit(transaction, entry.pin);
    if (key != nullptr) {
      const apdu::Response answer = choose_key(
          link_, transaction, *key, apdu::Algorithm::valid_on_both_applets, Select::if_needed);
      // A kids card has no active key, and still takes its PIN.
      if (answer.status != apdu::Status::conditions_not_satisfied &&
          answer.status != apdu::Status::key_not_found) {
        answer.require_ok();
      }
    }
    if (entry.changes_pin) {
      held_.wipe();  // They are the old PIN, which would cost a try.
    }
    submit(transaction, entry);
    std::unique_lock lock(mutex_);
    const LoginState now = note_locked(term == term_ ? accepted : LoginEvent::pin_may_be_in);
    lock.unlock();
    if (owes_log_off(now)) {
      // At once: after C_Finalize there is no next transaction. The PIN has had its effect anyway.
      try_to([&] { log_off(transaction); });
    }
  });
}

// However it ends, a LOG OFF that is owed is sent, and the counter shows what became of a PIN whose
// answer was lost before anybody else's typo can blur that.
void Login::run_with_pin(const Step& work) {
  try {
    link_.run(work);
  } catch (const Error& error) {
    try_lock_card();
    if (error.code() == ErrorCode::card_failure) {
      try_to([this] { static_cast<void>(tries_left()); });
    }
    throw;
  }
  try_lock_card();
  directory_.note_right_pin();
}

void Login::log_off(apdu::Transaction& transaction) {
  transaction.send(apdu::Command::log_off()).require_ok();
  note(LoginEvent::card_locked);
}

// The PIN may have got through while the signature did not, and the next program could make one.
void Login::disarm(apdu::Transaction& transaction) {
  try {
    log_off(transaction);
  } catch (const std::exception&) {
    transaction.reset_card_at_end();
    note(LoginEvent::card_locked);
  }
}

}  // namespace belpic::token

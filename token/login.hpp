#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/scope.hpp"
#include "token/pin_state.hpp"

namespace belpic::apdu {
class Transaction;
}  // namespace belpic::apdu

namespace belpic::token {

class Directory;
class Link;
class PinGate;

inline constexpr int max_pin_tries = 3;

/// The holder's leave for one qualified signature. The PIN behind it is wiped when it is used or
/// dropped, and at a logout.
class Consent : Pinned {
 public:
  Consent(PinState& state, Pin pin) : state_(state), id_(state.hold(std::move(pin))) {}
  ~Consent() { state_.take(id_); }

  /// Empty the second time, and after a logout.
  [[nodiscard]] std::optional<Pin> spend() const { return state_.take(id_); }

 private:
  PinState& state_;
  PinState::ConsentId id_;
};

/// Sends every PIN and every LOG OFF, and keeps the `PinState` true to the card's answers.
/// A null PIN is asked for on the pinpad.
class Login {
 public:
  using Step = std::function<void(apdu::Transaction&)>;

  Login(Link& link, Directory& directory);
  ~Login();

  [[nodiscard]] bool is_logged_in() { return state() == PinState::State::logged_in; }

  /// Whether the card dropped a login that the program still believes in.
  [[nodiscard]] bool is_lost() { return state() == PinState::State::lost; }
  void note_program_told() { note(PinState::Event::program_told); }

  [[nodiscard]] bool has_pinpad();

  /// As last seen, and as the card says now. Empty if it does not tell.
  [[nodiscard]] std::optional<int> tries_left();
  [[nodiscard]] std::optional<int> count_tries();

  void log_in(const Pin* pin);

  /// Checks the PIN at once, as an ordinary login, so that a wrong one is reported here.
  [[nodiscard]] std::unique_ptr<Consent> give_consent(Pin pin);

  /// Both or neither are null. It does not log in.
  void change_pin(const Pin* old_pin, const Pin* new_pin);

  /// Runs `work` in one transaction. Throws `not_logged_in` unless the login stands, and takes that
  /// error from `work` to mean that the card has dropped it.
  void while_logged_in(const Step& work);

  /// `choose_key`, the PIN and `sign` in one transaction, so that no other program finds the card
  /// armed. It does not log in.
  void while_armed(const Pin* pin, const Step& choose_key, const Step& sign);

  /// Asks the card whether the login still holds. Throws `not_logged_in`.
  void confirm();

  /// Logs out on our side at once, without the card.
  void forget() { note(PinState::Event::logout); }

  /// Locks the card if we unlocked it and have logged out since.
  void lock_card();

  /// The same, for callers that must go on: a failure is only logged.
  void try_lock_card();

 private:
  struct Entry;

  [[nodiscard]] PinState::State state();
  void note(PinState::Event event);

  [[nodiscard]] Entry prepare(const Pin* pin, const Pin* new_pin = nullptr);
  void submit(apdu::Transaction& transaction, const Entry& entry);
  void run_as_login(const Pin* pin, const Step& send);
  void log_off(apdu::Transaction& transaction);
  void disarm(apdu::Transaction& transaction);

  Link& link_;
  Directory& directory_;
  std::unique_ptr<PinGate> gate_;
  PinState state_;
};

}  // namespace belpic::token

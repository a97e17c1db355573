#pragma once

#include <functional>
#include <memory>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "token/consent.hpp"
#include "token/login_state.hpp"

namespace belpic::apdu {
class Transaction;
}  // namespace belpic::apdu

namespace belpic::token {

class Directory;
class Link;
class PinGate;

inline constexpr int max_pin_tries = 3;

/// Numbers the periods in which a program has sessions open. A login is for the one it began in.
enum class Term : std::uint64_t {};

/// The last session closed while the holder was typing.
class TermEnded : public Failure {
 public:
  TermEnded()
      : Failure(ErrorCode::pin_cancelled, sentence("the program no longer wants the PIN")) {}
};

/// The one owner of a card's `LoginState`. It sends every PIN and every LOG OFF, and asks nobody
/// anything: a null PIN is one that the pinpad collects.
class Login {
 public:
  using Step = std::function<void(apdu::Transaction&)>;

  Login(Link& link, Directory& directory);
  ~Login();

  [[nodiscard]] LoginState state() const;
  [[nodiscard]] Term term() const;
  [[nodiscard]] bool has_pinpad() const;

  /// As last seen, and as the card says now. Empty if it does not tell.
  [[nodiscard]] std::optional<int> tries_left() const;
  [[nodiscard]] std::optional<int> count_tries() const;

  /// The only way in which the state changes. It sends nothing, and returns the new state.
  LoginState note(LoginEvent event);

  /// `accepted` says whose login it is.
  void log_in(const Pin* pin, Term term, LoginEvent accepted = LoginEvent::program_logged_in);

  /// Checks the PIN at once, as an ordinary login, so that a wrong one is reported here.
  [[nodiscard]] std::unique_ptr<Consent> give_consent(Pin pin, Term term);

  // These two do not log in, and lock the card again. Both PINs of a change are null, or neither
  // is.
  void check_pin(const Pin* pin);
  void change_pin(const Pin* old_pin, const Pin* new_pin);

  /// Runs `work` in one transaction. Throws `not_logged_in` unless the login stands, and takes that
  /// error from `work` to mean that the card has dropped it.
  void while_logged_in(const Step& work);

  /// `choose_key`, the PIN and `sign` in one transaction, so that no other program finds the card
  /// armed. It does not log in.
  void while_armed(const Pin* pin, const Step& choose_key, const Step& sign);

  /// Asks the card whether the login still holds. Throws `not_logged_in`.
  void confirm();

  /// Sends the LOG OFF that is owed, if one is.
  void lock_card();

  /// The same, for callers that must go on: a failure is only logged.
  void try_lock_card();

 private:
  struct Entry;

  [[nodiscard]] LoginState state_at(std::uint64_t epoch) const;
  [[nodiscard]] Entry prepare(const Pin* pin, const Pin* new_pin = nullptr) const;
  LoginState note_locked(LoginEvent event);
  void present(const Entry& entry, Term term, LoginEvent accepted);
  void run_with_pin(const Step& work);
  void submit(apdu::Transaction& transaction, const Entry& entry);
  void log_off(apdu::Transaction& transaction);
  void disarm(apdu::Transaction& transaction);

  Link& link_;
  Directory& directory_;
  std::unique_ptr<PinGate> gate_;
  HeldPins held_;

  mutable std::mutex mutex_;
  LoginState state_ = LoginState::locked;
  Term term_{};
  std::uint64_t epoch_ = 0;  ///< The link's, when the state was last noted.
};

}  // namespace belpic::token

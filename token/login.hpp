#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "base/pin.hpp"
#include "base/scope.hpp"

namespace belpic::apdu {
class Transaction;
class Pinpad;
enum class PinReference : std::uint8_t;
}  // namespace belpic::apdu

namespace belpic::token {

class Directory;
class Link;
class Login;
class PinGate;

inline constexpr int max_pin_tries = 3;

/// The holder's leave for one qualified signature. The PIN behind it is wiped when it is used or
/// dropped, and at a logout.
class Consent : Pinned {
 public:
  /// Checks the PIN at once, as an ordinary login, so that a wrong one is reported here.
  Consent(Login& login, Pin pin);
  ~Consent();

  /// Empty the second time, and after a logout.
  [[nodiscard]] std::optional<Pin> spend() const;

 private:
  Login& login_;
};

/// Whether this process has unlocked the card. It does not keep the PIN.
class Login {
 public:
  Login(Link& link, Directory& directory);
  ~Login();

  [[nodiscard]] bool is_logged_in() const;
  [[nodiscard]] bool has_pinpad();

  /// As last seen, and as the card says now. Empty if it does not tell.
  [[nodiscard]] std::optional<int> tries_left();
  [[nodiscard]] std::optional<int> count_tries();

  /// A null PIN is asked for on the pinpad.
  void log_in(const Pin* pin);

  /// Both or neither are null. It does not log in.
  void change_pin(const Pin* old_pin, const Pin* new_pin);

  /// Throws `not_logged_in`.
  void require_login() const;

  /// Asks the card whether the login still holds. Throws `not_logged_in`.
  void confirm();

  /// Logs out on our side at once, without the card.
  void forget();

  /// Locks the card if we unlocked it and have logged out since.
  void lock_card();

  /// The same, for callers that must go on: a failure is only logged.
  void try_lock_card();

 private:
  friend class Consent;
  friend class Signer;

  /// What it takes to send a PIN. Gathered beforehand: it reads files, which a transaction cannot.
  struct Entry {
    const Pin* pin;
    const apdu::Pinpad* pad;
    apdu::PinReference reference;
  };

  [[nodiscard]] Entry prepare(const Pin* pin);
  void verify(apdu::Transaction& transaction, const Entry& entry);
  void run_as_login(const Pin* pin, const std::function<void(apdu::Transaction&)>& send);
  void unlocking(const std::function<void()>& send);
  void log_off(apdu::Transaction& transaction);
  [[noreturn]] void throw_lost();
  void wipe_consents();

  Link& link_;
  Directory& directory_;
  std::unique_ptr<PinGate> gate_;
  std::atomic<bool> logged_in_ = false;
  std::atomic<std::uint64_t> unlocked_in_epoch_ = 0;

  std::mutex consents_mutex_;
  std::map<const Consent*, Pin> consents_;
};

}  // namespace belpic::token

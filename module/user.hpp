#pragma once

#include <atomic>
#include <optional>
#include <string_view>

#include "token/token.hpp"

namespace belpic::module {

/// A PIN as a caller passed it. Empty for a null pointer.
using TypedPin = std::optional<std::string_view>;

/// Cryptoki's user of one card: who is asked for the PIN, and what the program hears of it.
class User {
 public:
  explicit User(token::Token& token) : token_(token), login_(token.login()) {}

  /// For the program's ears: once this is false, it knows of a lost login.
  [[nodiscard]] bool report_login();

  /// Whether private keys show, because the login stands or because we would ask for one.
  [[nodiscard]] bool has_private_keys();

  /// Runs a login of either kind. After a long run of wrong PINs it fails with another code, once.
  void attempt_login(const std::function<void()>& login);

  void log_in(TypedPin typed);
  void log_out();
  void change_pin(TypedPin old_typed, TypedPin new_typed);

  /// The context login. Null where the key needs no consent, or the PIN is asked for later.
  [[nodiscard]] std::unique_ptr<token::Consent> log_in_for(const token::Key& key, TypedPin typed);

  /// Ends the program's login on our side, at its last session. One that we asked for stays.
  void leave();

  /// Throws `not_logged_in` for a lost login that the program is to hear of.
  void confirm_login();

  /// Asks the holder for whatever PIN the key needs and the program has not given.
  [[nodiscard]] Bytes sign(const token::Key& key, const token::Message& message);

 private:
  [[nodiscard]] bool leaves_pin_to_us(TypedPin typed);
  [[nodiscard]] bool can_ask();
  [[nodiscard]] bool would_ask();
  void ask_login();
  [[nodiscard]] Bytes sign_qualified(const token::Key& key, const token::Message& message);

  token::Token& token_;
  token::Login& login_;
  std::atomic<int> failed_logins_ = 0;
  std::atomic<bool> program_logged_in_ = false;  ///< As opposed to us, unasked.
  std::mutex asking_;                            ///< Two threads must not ask for one login twice.
};

}  // namespace belpic::module

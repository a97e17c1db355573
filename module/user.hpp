#pragma once

#include <atomic>
#include <optional>
#include <string_view>

#include "module/asker.hpp"
#include "token/token.hpp"

namespace belpic::module {

/// A PIN as a caller passed it. Empty for a null pointer.
using TypedPin = std::optional<std::string_view>;

/// What a context login left for its signature.
struct ContextLogin {
  bool has_failed = false;
  /// Null where the key needs none, or the holder is asked later.
  std::unique_ptr<token::Consent> consent;
};

/// Cryptoki's rules for the user of one card: whose PIN is used, and which event each call is.
/// The state is in `token::Login`, and `Asker` does the asking.
class User {
 public:
  explicit User(token::Token& token) : token_(token), login_(token.login()) {}

  /// Whether private keys show, because the login stands or because we would ask for one.
  [[nodiscard]] bool has_private_keys() const;

  /// Whether the program believes that it can sign without a further login.
  [[nodiscard]] bool expects_to_sign() const;
  [[nodiscard]] bool can_be_asked() const { return asker_.can_ask(); }

  /// Returns what the program is told: whether it is logged in. A lost login is then its own
  /// affair.
  bool tell_program();

  // `term` is that of the calling session.
  void log_in(token::Term term, TypedPin typed);
  void log_in_for(token::Term term, const token::Key& key, TypedPin typed, ContextLogin& result);
  void log_out();
  void change_pin(TypedPin old_typed, TypedPin new_typed);

  /// Asks the card, and throws `not_logged_in` for a lost login that the program is to hear of.
  void confirm_login();

  /// Asks the holder for whatever PIN the key needs and the program has not given.
  [[nodiscard]] Bytes sign(token::Term term, const token::Key& key,
                           const token::SigningInput& message, const ContextLogin& context);

 private:
  [[nodiscard]] bool leaves_pin_to_us(TypedPin typed) const;
  [[nodiscard]] bool would_ask() const;
  void attempt_login(const std::function<void()>& login);
  void ask_login(token::Term term, token::LoginEvent accepted);
  [[nodiscard]] Bytes sign_ordinary(token::Term term, const token::Key& key,
                                    const token::SigningInput& message);
  [[nodiscard]] Bytes sign_qualified(token::Term term, const token::Key& key,
                                     const token::SigningInput& message);

  token::Token& token_;
  token::Login& login_;
  Asker asker_{login_};
  std::atomic<int> failed_logins_ = 0;
};

}  // namespace belpic::module

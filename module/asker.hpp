#pragma once

#include "dialog/pin_dialog.hpp"
#include "token/login.hpp"

namespace belpic::module {

/// Asks the holder for the PIN: on the pinpad if there is one, or else in a dialog. Whether to ask
/// is for `User` to decide.
class Asker {
 public:
  explicit Asker(token::Login& login) : login_(login) {}

  [[nodiscard]] bool can_ask() const { return dialog::is_available() || login_.has_pinpad(); }

  /// `use` gets null for a PIN that the pinpad will collect.
  void ask(dialog::Purpose purpose, const std::function<void(const Pin*)>& use) const;
  void ask_change(const std::function<void(const Pin* current, const Pin* next)>& use) const;

  /// Held while asking for a login, so that two threads do not ask for the same one.
  [[nodiscard]] std::mutex& turn() { return turn_; }

 private:
  token::Login& login_;
  std::mutex turn_;
};

}  // namespace belpic::module

#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/pin.hpp"

// Asks the holder for the PIN through pinentry. It knows no card: its caller tries each PIN.
namespace belpic::dialog {

enum class Purpose { login, signature, test };

struct Request {
  Purpose purpose = Purpose::login;
  /// Called before each prompt.
  std::function<std::optional<int>()> count_tries;
  /// What is being signed, or for which site, in the user's language.
  std::string details;
};

/// Whether a dialog could be shown now.
[[nodiscard]] bool is_available();

/// Starts the dialog program without showing anything. Throws `not_logged_in` if it could not ask.
void try_out();

/// Hands the PIN to `use`, and asks again if that finds it wrong, three times at most. Throws
/// `not_logged_in` if there is no way to ask.
void ask_pin(const Request& request, const std::function<void(const Pin&)>& use);

/// For a pinpad, which cannot say who asks. Throws `pin_cancelled`, or as `ask_pin` does.
void confirm_login(const Request& request);

/// As `ask_pin` for the current PIN, with the new one asked for twice.
void ask_pin_change(const std::function<std::optional<int>()>& count_tries,
                    const std::function<void(const Pin& current, const Pin& next)>& use);

/// For trouble that nobody would see otherwise. Does nothing if there is no way to.
void show_notice(const std::string& text);

}  // namespace belpic::dialog

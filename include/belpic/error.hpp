#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "belpic/export.hpp"

namespace belpic {

/// Later releases may add codes at the end.
enum class ErrorCode {
  bad_input,      ///< A file, scan or argument is malformed or past a limit.
  system,         ///< The operating system refused a file, port or process.
  unsupported,    ///< This card or configuration cannot do what was asked.
  no_service,     ///< pcscd is not running.
  no_reader,      ///< No reader, or none by that name.
  no_card,        ///< The reader is empty.
  unknown_card,   ///< The card is not a Belgian identity card.
  card_busy,      ///< Another program holds the card exclusively.
  card_removed,   ///< The card or its reader went away, or another card took its place.
  card_reset,     ///< Another program reset the card.
  card_failure,   ///< The card or reader is mute or answers nonsense.
  not_logged_in,  ///< The card wants its PIN first.
  pin_malformed,  ///< Not 4 to 12 digits. No try was spent.
  pin_incorrect,
  pin_blocked,
  pin_cancelled,   ///< The user cancelled, or the pinpad timed out.
  access_refused,  ///< pcscd runs, but polkit does not let this user in.
};

/// The one exception that belpic throws. `what()` is a sentence that a person can act on.
class BELPIC_API Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message, std::optional<int> tries_left = {})
      : std::runtime_error(message), code_(code), tries_left_(tries_left) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

  /// Set for `pin_incorrect` and `pin_blocked`.
  [[nodiscard]] std::optional<int> tries_left() const noexcept { return tries_left_; }

 private:
  ErrorCode code_;
  std::optional<int> tries_left_;
};

}  // namespace belpic

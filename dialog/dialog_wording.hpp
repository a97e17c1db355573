#pragma once

namespace belpic::dialog {

/// What the PIN dialogs say, in one language.
struct DialogWording {
  struct Purpose {
    const char* title;
    const char* request;  ///< {} is the program.
    const char* go_ahead;
  };

  Purpose login;
  Purpose signature;
  Purpose change;
  Purpose test;
  const char* tries;  ///< {} is their number.
  const char* label;
  const char* wrong;
  const char* malformed;
  const char* cancel;
  const char* choose_new;
  const char* repeat_new;
  const char* entries_differ;
};

[[nodiscard]] const DialogWording& users_dialog_wording();

}  // namespace belpic::dialog

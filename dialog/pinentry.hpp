#pragma once

#include <optional>
#include <string>

#include "base/pin.hpp"
#include "base/program.hpp"
#include "base/scope.hpp"

struct assuan_context_s;

namespace belpic::dialog {

/// A running pinentry program. Throws `not_logged_in`, with the reason, whenever it cannot ask.
class Pinentry : Pinned {
 public:
  struct Prompt {
    std::string title;
    std::string description;
    std::string label;
    std::string error;
    std::string ok;
    std::string cancel;
  };

  /// Why none could be started now, if so.
  [[nodiscard]] static std::optional<Message> obstacle();

  Pinentry();

  /// What the user typed. Throws `pin_cancelled`.
  [[nodiscard]] SecretText ask(const Prompt& prompt);

  /// False if it has only a text mode to ask in, and no terminal for that.
  [[nodiscard]] bool can_open();

  /// Throws `pin_cancelled` unless the user agrees.
  void confirm(const Prompt& prompt);

  void show(const std::string& text);

 private:
  SecretText put(const Prompt& prompt, const char* question);

  /// Ignores a refusal: the dialogs differ in the options that they know.
  void tell(const std::string& command, const std::string& text);

  std::optional<Program> child_;
  std::unique_ptr<assuan_context_s, void (*)(assuan_context_s*)> context_;
};

}  // namespace belpic::dialog

#pragma once

#include <string>

#include "base/scope.hpp"

// Ctrl-C must end the process by its signal, or a shell loop goes on. These tidy up first.
namespace belpic::cli {

/// While one lives, a terminal on standard input does not show what is typed. What was not read is
/// dropped at the end, so that no PIN reaches the shell.
class HiddenTyping : Pinned {
 public:
  HiddenTyping();
  ~HiddenTyping();

 private:
  bool is_outermost_ = false;
};

/// While one lives, a signal only asks the work to stop. It takes its course when this ends.
class HeldInterruption : Pinned {
 public:
  HeldInterruption();
  ~HeldInterruption();

  [[nodiscard]] static bool has_come();
};

/// Goes to standard error if the process is interrupted while this lives.
class LastWords : Pinned {
 public:
  explicit LastWords(std::string text);
  ~LastWords();

 private:
  std::string text_;
};

}  // namespace belpic::cli

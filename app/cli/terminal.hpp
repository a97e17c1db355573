#pragma once

#include <string_view>

#include "base/file.hpp"
#include "base/pin.hpp"
#include "base/scope.hpp"
#include "cli/interruption.hpp"
#include "report/translation.hpp"

namespace belpic::cli {

using report::tr;

/// The file, or standard input for `-`.
[[nodiscard]] Descriptor open_input(const std::string& name);

/// To standard output, at once. Throws if that is full or closed.
void print(std::string_view text);

void print_file(const Descriptor& file);

/// To the file, where it appears whole or not at all, or to standard output for `-`.
void write_output(const std::string& name, std::string_view contents);

/// One line to standard error, in the user's language, with any control characters
/// spelled out.
void complain(const Message& message);

/// One line to standard error, as it is but for control characters.
void tell(std::string_view message);

/// A line on standard error that rewrites itself, if that is a terminal. It is gone at the end.
class StatusLine : Pinned {
 public:
  ~StatusLine() { show(""); }

  void show(std::string_view text);

 private:
  bool is_shown_ = false;
};

/// Whether a person can be asked: standard input and standard error are a terminal.
[[nodiscard]] bool is_interactive();

/// No, unless the answer is yes in one of our languages.
[[nodiscard]] bool ask_yes(std::string_view question);

/// Numbers the choices on the terminal, and returns the index of the one that is picked.
[[nodiscard]] std::size_t ask_choice(std::string_view question,
                                     const std::vector<std::string>& choices);

/// One line from standard input. A terminal gets the prompt and no echo. Throws `pin_cancelled`.
[[nodiscard]] SecretText read_secret(std::string_view prompt);

}  // namespace belpic::cli

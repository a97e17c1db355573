#include "cli/terminal.hpp"

#include <iostream>

#include <fcntl.h>
#include <unistd.h>

#include "base/draft.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::cli {
namespace {

SecretText read_secret_line() {
  SecretText line;
  for (char typed = 0; typed != '\n';) {
    const bool ended = TEMP_FAILURE_RETRY(read(STDIN_FILENO, &typed, 1)) != 1;
    if (ended && line.view().empty()) {
      throw Failure(ErrorCode::pin_cancelled, sentence("no PIN was entered"));
    }
    if (ended || line.view().size() == SecretText::capacity) {
      break;
    }
    if (typed != '\r' && typed != '\n') {
      line.append({&typed, 1});
    }
  }
  return line;
}

}  // namespace

Descriptor open_input(const std::string& name) {
  return name == "-" ? Descriptor(dup(STDIN_FILENO)) : open_file(name, O_RDONLY);
}

void print(std::string_view text) {
  write_all(STDOUT_FILENO, text, phrase("the output"));
}

void print_file(const Descriptor& file) {
  for_each_part(file, 0, size_of(file), [](std::uint64_t, std::string_view part) { print(part); });
}

void write_output(const std::string& name, std::string_view contents) {
  if (name == "-") {
    return print(contents);
  }
  // A device or a pipe cannot be replaced, and a link stays a link.
  std::error_code absent;
  const std::filesystem::path target = std::filesystem::weakly_canonical(name, absent);
  const bool is_replaceable =
      !absent &&
      (std::filesystem::exists(name, absent)
           ? is_regular_file(target, absent) && access(target.parent_path().c_str(), W_OK) == 0 &&
                 access(target.c_str(), W_OK) == 0 && !name.starts_with("/dev/")
           : !std::filesystem::is_symlink(name, absent));
  is_replaceable ? replace_file(target, contents) : write_file(name, contents);
}

void complain(const Message& message) {
  tell("belpic: " + report::translated(message));
}

void tell(std::string_view message) {
  std::cerr << printable(message) + '\n';
}

void StatusLine::show(std::string_view text) {
  if ((is_shown_ || !text.empty()) && isatty(STDERR_FILENO) == 1) {
    std::cerr << "\r\x1B[K" << text;
    is_shown_ = !text.empty();
  }
}

bool is_interactive() {
  return isatty(STDIN_FILENO) == 1 && isatty(STDERR_FILENO) == 1;
}

bool ask_yes(std::string_view question) {
  std::cerr << question << ' ' << tr("[y/N]") << ' ';
  std::string answer;
  std::getline(std::cin, answer);
  return trimmed(answer).find_first_of("yYjJoO") == 0;
}

std::size_t ask_choice(std::string_view question, const std::vector<std::string>& choices) {
  for (std::size_t index = 0; index < choices.size(); ++index) {
    tell(std::to_string(index + 1) + ". " + choices[index]);
  }
  for (;;) {
    std::cerr << question << " [1-" << choices.size() << "] ";
    const int number = parse_decimal(trimmed(read_secret_line().view())).value_or(0);
    if (number >= 1 && static_cast<std::size_t>(number) <= choices.size()) {
      return static_cast<std::size_t>(number) - 1;
    }
  }
}

SecretText read_secret(std::string_view prompt) {
  if (isatty(STDIN_FILENO) != 1) {
    return read_secret_line();
  }
  const HiddenTyping hidden;
  // A line typed before the question is no answer to it. Half a line stays, or its rest would be a
  // wrong PIN.
  while (has_input(STDIN_FILENO, {})) {
    static_cast<void>(read_secret_line());
  }
  const Finally end_line([] { std::cerr << '\n'; });
  std::cerr << prompt << ' ';
  return read_secret_line();
}

}  // namespace belpic::cli

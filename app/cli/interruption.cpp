#include "cli/interruption.hpp"

#include <atomic>
#include <csignal>

#include <termios.h>
#include <unistd.h>

namespace belpic::cli {
namespace {

struct Tidying {
  termios normal{};
  std::atomic<bool> is_hidden = false;
  std::atomic<const std::string*> last_words = nullptr;
  std::atomic<bool> is_holding = false;
  std::atomic<int> held = 0;
};

Tidying& tidying() {
  static Tidying state;
  return state;
}

void hide_typing(int when) {
  termios hidden = tidying().normal;
  hidden.c_lflag &= ~tcflag_t{ECHO | ECHONL};
  tcsetattr(STDIN_FILENO, when, &hidden);
}

void end_by_signal(int number) {
  if (tidying().is_holding) {
    tidying().held = number;
    return;
  }
  if (tidying().is_hidden) {
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &tidying().normal);
  }
  if (const std::string* const words = tidying().last_words) {
    [[maybe_unused]] const auto written = write(STDERR_FILENO, words->data(), words->size());
  }
  static_cast<void>(signal(number, SIG_DFL));
  static_cast<void>(raise(number));
}

// The shell turned the echo on while we were suspended.
void hide_again(int /*number*/) {
  if (tidying().is_hidden) {
    hide_typing(TCSANOW);
  }
}

void catch_signals() {
  for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP}) {
    if (signal(number, end_by_signal) == SIG_IGN) {
      static_cast<void>(signal(number, SIG_IGN));
    }
  }
  static_cast<void>(signal(SIGCONT, hide_again));
}

}  // namespace

HiddenTyping::HiddenTyping()
    : is_outermost_(!tidying().is_hidden && tcgetattr(STDIN_FILENO, &tidying().normal) == 0) {
  if (is_outermost_) {
    catch_signals();
    tidying().is_hidden = true;
    hide_typing(TCSAFLUSH);
  }
}

HiddenTyping::~HiddenTyping() {
  if (is_outermost_) {
    tidying().is_hidden = false;
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &tidying().normal);
  }
}

HeldInterruption::HeldInterruption() {
  tidying().is_holding = true;
  catch_signals();
}

HeldInterruption::~HeldInterruption() {
  tidying().is_holding = false;
  if (has_come()) {
    end_by_signal(tidying().held);
  }
}

bool HeldInterruption::has_come() {
  return tidying().held != 0;
}

LastWords::LastWords(std::string text) : text_(std::move(text)) {
  tidying().last_words = &text_;
  catch_signals();
}

LastWords::~LastWords() {
  tidying().last_words = nullptr;
}

}  // namespace belpic::cli

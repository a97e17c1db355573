#include "dialog/pin_dialog.hpp"

#include <cerrno>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "dialog/dialog_wording.hpp"
#include "dialog/pinentry.hpp"

namespace belpic::dialog {
namespace {

constexpr int max_prompts = 3;

/// Not a slip in the current PIN, so that is not asked for again.
struct NoNewPin : Failure {
  explicit NoNewPin(const Message& why) : Failure(ErrorCode::pin_malformed, why) {}
};

bool is_without_pin(const Error& error) {
  return error.code() == ErrorCode::pin_malformed || error.code() == ErrorCode::pin_cancelled;
}

/// A dialog that ends in a slip or a cancel must not hide the tries that it spent.
[[noreturn]] void throw_with_earlier(const Error& last, const Message& wrong_pin) {
  throw Failure(last.code(), sentence("{}. Before that: {}", {message_of(last), wrong_pin}));
}

class Dialog {
 public:
  explicit Dialog(const DialogWording::Purpose& purpose, std::string details = "")
      : purpose_(purpose), details_(std::move(details)) {}

  void ask_current(const std::function<std::optional<int>()>& count_tries,
                   const std::function<void(const Pin&)>& use) {
    const char* complaint = "";
    std::optional<Message> wrong_pin;
    for (int prompt = 1;; ++prompt) {
      const std::optional<int> tries = count_tries();
      if (tries == 0) {
        throw Failure(ErrorCode::pin_blocked,
                      sentence("the PIN is blocked; only the town hall can unblock it"), 0);
      }
      try {
        const Pin pin(ask(request(tries), complaint).view());
        return use(pin);
      } catch (const NoNewPin&) {
        throw;
      } catch (const Error& error) {
        const bool wrong = error.code() == ErrorCode::pin_incorrect;
        const bool asks_again =
            (wrong || error.code() == ErrorCode::pin_malformed) && prompt < max_prompts;
        if (!asks_again && wrong_pin && is_without_pin(error)) {
          throw_with_earlier(error, *wrong_pin);
        }
        if (!asks_again) {
          throw;
        }
        wrong_pin = wrong ? message_of(error) : wrong_pin;
        complaint = wrong ? wording_.wrong : wording_.malformed;
      }
    }
  }

  void confirm(std::optional<int> tries) {
    pinentry_.confirm({.title = purpose_.title,
                       .description = request(tries),
                       .ok = purpose_.go_ahead,
                       .cancel = wording_.cancel});
  }

  Pin ask_new() {
    const char* complaint = "";
    for (int prompt = 1; prompt <= max_prompts; ++prompt) {
      const SecretText typed = ask(wording_.choose_new, complaint);
      if (!Pin::is_well_formed(typed.view())) {
        complaint = wording_.malformed;
      } else if (ask(wording_.repeat_new, "").view() != typed.view()) {
        complaint = wording_.entries_differ;
      } else {
        return Pin(typed.view());
      }
    }
    throw NoNewPin(complaint == wording_.malformed
                       ? sentence("a PIN is 4 to 12 digits; this entry cost no try")
                       : sentence("the two entries of the new PIN differ"));
  }

 private:
  [[nodiscard]] std::string request(std::optional<int> tries) const {
    const std::string program = printable(truncated(program_invocation_short_name, 40));
    return replace_all(purpose_.request, "{}", program) +
           (tries ? "\n\n" + replace_all(wording_.tries, "{}", std::to_string(*tries)) : "") +
           (details_.empty() ? "" : "\n\n" + details_);
  }

  SecretText ask(const std::string& description, const char* complaint) {
    return pinentry_.ask({purpose_.title, description, wording_.label, complaint, purpose_.go_ahead,
                          wording_.cancel});
  }

  const DialogWording& wording_ = users_dialog_wording();
  const DialogWording::Purpose& purpose_;
  std::string details_;
  Pinentry pinentry_;
};

}  // namespace

bool is_available() {
  return !Pinentry::obstacle();
}

void try_out() {
  if (!Pinentry().can_open()) {
    throw Failure(ErrorCode::not_logged_in, sentence("the PIN window could not be opened"));
  }
}

void ask_pin(const Request& request, const std::function<void(const Pin&)>& use) {
  const DialogWording& wording = users_dialog_wording();
  const auto& ordinary = request.purpose == Purpose::test ? wording.test : wording.login;
  Dialog(request.purpose == Purpose::signature ? wording.signature : ordinary, request.details)
      .ask_current(request.count_tries, use);
}

void confirm_login(const Request& request) {
  Dialog(users_dialog_wording().login, request.details).confirm(request.count_tries());
}

void ask_pin_change(const std::function<std::optional<int>()>& count_tries,
                    const std::function<void(const Pin&, const Pin&)>& use) {
  Dialog dialog(users_dialog_wording().change);
  std::optional<Pin> new_pin;
  dialog.ask_current(count_tries, [&](const Pin& current) {
    if (!new_pin) {
      new_pin = dialog.ask_new();
    }
    use(current, *new_pin);
  });
}

void show_notice(const std::string& text) try { Pinentry().show(text); } catch (const Error&) {
  return;
}

}  // namespace belpic::dialog

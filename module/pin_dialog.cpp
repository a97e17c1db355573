#include "module/pin_dialog.hpp"

#include <cerrno>

#include "base/text.hpp"
#include "module/dialog_wording.hpp"
#include "module/pinentry.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

constexpr int max_prompts = 3;

class Dialog {
 public:
  explicit Dialog(const DialogWording::Purpose& purpose) : purpose_(purpose) {}

  void ask_current(token::Login& login, const std::function<void(const Pin&)>& use) {
    const char* complaint = "";
    for (int prompt = 1;; ++prompt) {
      const std::optional<int> tries = login.count_tries();
      if (tries == 0) {
        throw Error(ErrorCode::pin_blocked, "the PIN is blocked", 0);
      }
      try {
        const Pin pin(ask(request(tries), complaint).view());
        return use(pin);
      } catch (const Error& error) {
        const bool wrong = error.code() == ErrorCode::pin_incorrect;
        if ((!wrong && error.code() != ErrorCode::pin_malformed) || prompt == max_prompts) {
          throw;
        }
        complaint = wrong ? wording_.wrong : wording_.malformed;
      }
    }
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
    throw Refusal(CKR_PIN_INVALID, "no new PIN was entered twice alike");
  }

 private:
  [[nodiscard]] std::string request(std::optional<int> tries) const {
    const std::string program = printable(truncated(program_invocation_short_name, 40));
    return replace_all(purpose_.request, "{}", program) +
           (tries ? "\n\n" + replace_all(wording_.tries, "{}", std::to_string(*tries)) : "");
  }

  SecretText ask(const std::string& description, const char* complaint) {
    return pinentry_.ask({purpose_.title, description, wording_.label, complaint, purpose_.go_ahead,
                          wording_.cancel});
  }

  const DialogWording& wording_ = users_dialog_wording();
  const DialogWording::Purpose& purpose_;
  Pinentry pinentry_;
};

}  // namespace

void ask_in_dialog(Request request, token::Login& login,
                   const std::function<void(const Pin&)>& use) {
  const DialogWording& wording = users_dialog_wording();
  Dialog(request == Request::login ? wording.login : wording.signature).ask_current(login, use);
}

void change_in_dialog(token::Login& login) {
  Dialog dialog(users_dialog_wording().change);
  std::optional<Pin> new_pin;
  dialog.ask_current(login, [&](const Pin& current) {
    if (!new_pin) {
      new_pin = dialog.ask_new();
    }
    login.change_pin(&current, &*new_pin);
  });
}

}  // namespace belpic::module

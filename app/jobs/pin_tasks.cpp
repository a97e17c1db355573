#include "jobs/pin_tasks.hpp"

#include "dialog/pin_dialog.hpp"
#include "jobs/asking.hpp"

namespace belpic::jobs {

PinPrompts dialog_prompts(std::function<void(const PinStatus&)> hear) {
  return {std::move(hear),
          [](const auto& count_tries, const auto& use) {
            dialog::ask_pin({dialog::Purpose::test, count_tries}, use);
          },
          dialog::ask_pin_change};
}

Message carry_out(PinTask task, Card& card, const PinPrompts& prompts) {
  const auto status = [&] {
    const PinStatus now = card.pin_status();
    require_unblocked(now);
    prompts.hear(now);
    return now;
  };
  const auto count_tries = [&] { return status().tries_left; };
  const bool has_pinpad = status().has_pinpad;
  if (task == PinTask::test) {
    has_pinpad ? card.verify_pin()
               : prompts.ask(count_tries, [&](const Pin& pin) { card.verify_pin(pin.digits()); });
    return sentence("The PIN is right.");
  }
  has_pinpad ? card.change_pin()
             : prompts.ask_change(count_tries, [&](const Pin& current, const Pin& next) {
                 card.change_pin(current.digits(), next.digits());
               });
  return sentence("The PIN is changed.");
}

}  // namespace belpic::jobs

#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "jobs/asking.hpp"
#include "jobs/pin_tasks.hpp"
#include "report/json.hpp"

namespace belpic::cli {
namespace {

struct PinOptions {
  CardOptions card;
  bool as_json = false;
};

std::string lines_on(const PinStatus& status) {
  return tr("Tries left: {}", {status.tries_left ? std::to_string(*status.tries_left)
                                                 : tr("this card does not tell")}) +
         '\n' + tr("Pinpad: {}", {status.has_pinpad ? tr("yes") : tr("no")}) + '\n';
}

Exit show_pin_status(const PinOptions& options) {
  const PinStatus status = options.card.for_one_card(true).open().pin_status();
  print(options.as_json ? report::json_text(report::record_of(status), report::JsonLayout::indented)
                        : lines_on(status));
  jobs::require_unblocked(status);
  return Exit::fine;
}

void ask_pin(const jobs::PinPrompts::CountTries& /*count_tries*/,
             const std::function<void(const Pin&)>& use) {
  use(Pin(read_secret(tr("PIN:")).view()));
}

void ask_pin_change(const jobs::PinPrompts::CountTries& /*count_tries*/,
                    const std::function<void(const Pin&, const Pin&)>& use) {
  const HiddenTyping hidden;
  const Pin current(read_secret(tr("Current PIN:")).view());
  const Pin next(read_secret(tr("New PIN:")).view());
  if (read_secret(tr("New PIN again:")).view() != next.digits()) {
    throw Failure(ErrorCode::pin_malformed, sentence("the two entries of the new PIN differ"));
  }
  use(current, next);
}

template <jobs::PinTask task>
Exit work_on_pin(const PinOptions& options) {
  Card card = options.card.for_one_card(true).open();
  print(report::translated(carry_out(task, card, {prepare_for_pin, ask_pin, ask_pin_change})) +
        '\n');
  return Exit::fine;
}

}  // namespace

void declare_pin(const Command& belpic) {
  const Command pin = belpic.subcommand("pin", "Check or change the PIN");
  const auto declare = [&pin](const char* name, const char* description,
                              Exit (*act)(const PinOptions&)) {
    const Command command = pin.subcommand(name, description);
    auto& options = command.options<PinOptions>();
    options.card.declare(command);
    if (act == show_pin_status) {
      command.flag("--json", options.as_json, "Print JSON");
    }
    command.action([&options, act] { return act(options); });
  };
  declare("status", phrase("Show the tries left, without spending one"), show_pin_status);
  declare("verify", phrase("Ask for the PIN and check it"), work_on_pin<jobs::PinTask::test>);
  declare("change", phrase("Ask for the PIN and a new one"), work_on_pin<jobs::PinTask::change>);
}

}  // namespace belpic::cli

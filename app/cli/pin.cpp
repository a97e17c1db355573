#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "jobs/asking.hpp"

namespace belpic::cli {
namespace {

Exit show_pin_status(Card& card) {
  const PinStatus status = card.pin_status();
  print(tr("Tries left: {}", {status.tries_left ? std::to_string(*status.tries_left)
                                                : tr("this card does not tell")}) +
        '\n' + tr("Pinpad: {}", {status.has_pinpad ? tr("yes") : tr("no")}) + '\n');
  jobs::require_unblocked(status);
  return Exit::fine;
}

Exit verify_card_pin(Card& card) {
  if (prepare_for_pin(card.pin_status())) {
    card.verify_pin();
  } else {
    card.verify_pin(read_secret(tr("PIN:")).view());
  }
  print(tr("The PIN is right.") + '\n');
  return Exit::fine;
}

Exit change_card_pin(Card& card) {
  if (prepare_for_pin(card.pin_status())) {
    card.change_pin();
  } else {
    const HiddenTyping hidden;
    const Pin current(read_secret(tr("Current PIN:")).view());
    const Pin next(read_secret(tr("New PIN:")).view());
    if (read_secret(tr("New PIN again:")).view() != next.digits()) {
      throw Failure(ErrorCode::pin_malformed, sentence("the two entries of the new PIN differ"));
    }
    card.change_pin(current.digits(), next.digits());
  }
  print(tr("The PIN is changed.") + '\n');
  return Exit::fine;
}

}  // namespace

void declare_pin(const Command& belpic) {
  const Command pin = belpic.subcommand("pin", "Check or change the PIN");
  const auto declare = [&pin](const char* name, const char* description, Exit (*act)(Card&)) {
    const Command command = pin.subcommand(name, description);
    auto& options = command.options<CardOptions>();
    options.declare(command);
    command.action([&options, act] {
      Card card = options.for_one_card(true).open();
      return act(card);
    });
  };
  declare("status", phrase("Show the tries left, without spending one"), show_pin_status);
  declare("verify", phrase("Ask for the PIN and check it"), verify_card_pin);
  declare("change", phrase("Ask for the PIN and a new one"), change_card_pin);
}

}  // namespace belpic::cli

#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {
namespace {

constexpr const char* blocked_advice = "the PIN is blocked; only the town hall can unblock it";

Exit show_pin_status(Card& card) {
  const PinStatus status = card.pin_status();
  print("Tries left: " +
        (status.tries_left ? std::to_string(*status.tries_left) : "this card does not tell") +
        "\nPinpad: " + (status.has_pinpad ? "yes" : "no") + '\n');
  if (status.tries_left == 0) {
    throw Error(ErrorCode::pin_blocked, blocked_advice, 0);
  }
  return Exit::fine;
}

/// Says what is at stake. True if the pinpad will ask.
bool prepare_for_pin(Card& card) {
  const PinStatus status = card.pin_status();
  if (status.tries_left == 0) {
    throw Error(ErrorCode::pin_blocked, blocked_advice, 0);
  }
  if (status.tries_left == 1) {
    complain("this is the last try: a wrong PIN blocks the card until the town hall unblocks it");
  }
  if (status.has_pinpad) {
    complain("use the reader's pinpad");
  }
  return status.has_pinpad;
}

Exit verify_card_pin(Card& card) {
  if (prepare_for_pin(card)) {
    card.verify_pin();
  } else {
    card.verify_pin(read_secret("PIN: ").view());
  }
  print("The PIN is right.\n");
  return Exit::fine;
}

Exit change_card_pin(Card& card) {
  if (prepare_for_pin(card)) {
    card.change_pin();
  } else {
    const Pin current(read_secret("Current PIN: ").view());
    const Pin next(read_secret("New PIN: ").view());
    if (read_secret("New PIN again: ").view() != next.digits()) {
      throw Error(ErrorCode::pin_malformed, "the two entries of the new PIN differ");
    }
    card.change_pin(current.digits(), next.digits());
  }
  print("The PIN is changed.\n");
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
      Card card = options.open();
      return act(card);
    });
  };
  declare("status", "Show the tries left, without spending one", show_pin_status);
  declare("verify", "Ask for the PIN and check it", verify_card_pin);
  declare("change", "Ask for the PIN and a new one", change_card_pin);
}

}  // namespace belpic::cli

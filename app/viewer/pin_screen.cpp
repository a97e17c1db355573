#include "report/advice.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

Event ordering(jobs::PinTask task) {
  return [task](State& state, const HttpRequest& request) {
    const Sight& sight = *state.sight;
    if (!state.is_asking_pin() && !obstacle_to_pin(sight) &&
        request.parameter("visit") == std::to_string(sight.visit)) {
      state.pin = {.order = {{task, sight.visit}}};
    }
  };
}

Message carry_out(const PinState::Order& order, const Sight& sight, CardMonitor& monitor) {
  const auto require = [](bool is_same_card) {
    if (!is_same_card) {
      throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
    }
  };
  require(order.visit == sight.visit);
  Card card = Card::open(sight.reader);
  require(card.identity().value_or(Identity()).raw() == sight.reading.holder.identity.raw());
  return jobs::carry_out(order.task, card, jobs::dialog_prompts([&](const PinStatus& status) {
                           monitor.note_pin(sight.visit, status);
                         }));
}

std::optional<PinStatus> status_in(const Sight& sight) try {
  return sight.pin ? std::optional(Card::open(sight.reader).pin_status()) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;  // The monitor tells of a card that left.
}

/// What was said when the card left stays, since it may be the advice to test the new PIN first.
bool still_holds(const PinState::Outcome& outcome, const Sight& sight) {
  if (!outcome.status && !outcome.is_success) {
    return true;
  }
  if (!sight.pin) {
    return outcome.order.task == jobs::PinTask::change;
  }
  return sight.visit == outcome.order.visit &&
         (!outcome.status || outcome.status->tries_left == sight.pin->tries_left);
}

Json tries_note(const Sight& sight) {
  if (const auto obstacle = obstacle_to_pin(sight)) {
    return note(*obstacle);
  }
  const std::optional<int> tries = sight.pin.value_or(PinStatus()).tries_left;
  if (!tries) {
    return note(sentence("This card does not tell how many tries are left."));
  }
  if (*tries <= 1) {
    return note(*tries == 0 ? sentence("The PIN is blocked.")
                            : sentence("This is the last try: a wrong PIN blocks the card."),
                Tone::failed);
  }
  return {{"text", tr("Tries left: {}", {std::to_string(*tries)})},
          {"tone", *tries < 3 ? Tone::skipped : Tone::ok}};
}

Json instruction_for(const State& state) {
  const PinStatus status = state.sight->pin.value_or(PinStatus());
  const bool is_change = state.pin.order && state.pin.order->task == jobs::PinTask::change;
  const char* const on_pinpad = is_change
                                    ? phrase(
                                          "On the keypad of the card reader, enter your current "
                                          "PIN and then the new one twice.")
                                    : phrase("Enter your PIN on the keypad of the card reader.");
  const Message where =
      status.has_pinpad ? on_pinpad : phrase("Enter your PIN in the window that opens.");
  return note(
      status.tries_left == 1
          ? sentence("{} {}",
                     {where, sentence("This is the last try: a wrong PIN blocks the card.")})
          : where,
      Tone::skipped);
}

}  // namespace

Events pin_events() {
  return {{"pin/test", ordering(jobs::PinTask::test)},
          {"pin/change", ordering(jobs::PinTask::change)},
          {"pin/count", [](State& state, const HttpRequest&) { state.pin.wants_count = true; }}};
}

void count_tries(CardMonitor& monitor, const Sight& sight) {
  if (const auto status = status_in(sight)) {
    monitor.note_pin(sight.visit, *status);
  }
}

void work_on_pin(Workplace& place, const State& state) {
  if (state.pin.wants_count && !state.is_asking_pin()) {
    count_tries(place.monitor, *state.sight);
    place.store.change([](State& now) { now.pin.wants_count = false; });
  }
  if (!state.pin.order) {
    return;
  }
  PinState::Outcome outcome{*state.pin.order};
  bool has_lost_card = false;
  try {
    outcome.text = carry_out(outcome.order, *state.sight, place.monitor);
    outcome.is_success = true;
  } catch (const std::exception& error) {
    const auto* const ours = dynamic_cast<const Error*>(&error);
    has_lost_card = ours != nullptr && report::is_about_reaching_card(ours->code());
    outcome.text = message_of(error);
  }
  if (const auto status = status_in(*state.sight)) {
    place.monitor.note_pin(outcome.order.visit, *status);
    outcome.status = has_lost_card ? std::nullopt : status;
  }
  place.store.change([&](State& now) {
    take_sight(now, place.monitor);
    now.pin = {.outcome = outcome};
  });
}

Json pin_view(const State& state) {
  const Sight& sight = *state.sight;
  const auto& outcome = state.pin.outcome;
  return {{"visit", sight.visit},
          {"tries", tries_note(sight)},
          {"isPossible", !obstacle_to_pin(sight) && sight.pin && sight.pin->tries_left != 0},
          {"instruction", state.is_asking_pin() ? instruction_for(state) : Json()},
          {"login", state.origin_logging_in.empty()
                        ? Json()
                        : note(sentence("The site {} asks you to log in with your card.",
                                        {state.origin_logging_in}),
                               Tone::skipped)},
          {"outcome", outcome && still_holds(*outcome, sight)
                          ? note(outcome->text, outcome->is_success ? Tone::ok : Tone::failed)
                          : Json()}};
}

}  // namespace belpic::viewer

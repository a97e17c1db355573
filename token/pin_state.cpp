#include "token/pin_state.hpp"

namespace belpic::token {
namespace {

using Event = PinState::Event;
using State = PinState::State;

State next_state(State state, Event event) {
  switch (event) {
    case Event::login_accepted: return State::logged_in;
    case Event::pin_may_be_in: return state == State::logged_in ? state : State::unlocked;
    case Event::card_locked:
      return state == State::logged_in || state == State::lost ? State::lost : State::locked;
    case Event::program_told: return state == State::lost ? State::locked : state;
    case Event::logout:
      return state == State::logged_in || state == State::unlocked ? State::unlocked
                                                                   : State::locked;
  }
  return State::locked;
}

}  // namespace

State PinState::at(Epoch now) {
  const std::scoped_lock lock(mutex_);
  catch_up(now);
  return state_;
}

void PinState::apply(Event event, Epoch now) {
  const std::scoped_lock lock(mutex_);
  catch_up(now);
  state_ = next_state(state_, event);
  if (event == Event::logout) {
    consents_.clear();
  }
}

PinState::ConsentId PinState::hold(Pin pin) {
  const std::scoped_lock lock(mutex_);
  return consents_.emplace(ConsentId{++consents_given_}, std::move(pin)).first->first;
}

std::optional<Pin> PinState::take(ConsentId id) {
  const std::scoped_lock lock(mutex_);
  auto held = consents_.extract(id);
  return held ? std::optional(std::move(held.mapped())) : std::nullopt;
}

void PinState::wipe_consents() {
  const std::scoped_lock lock(mutex_);
  consents_.clear();
}

void PinState::catch_up(Epoch now) {
  if (now > epoch_) {
    epoch_ = now;
    state_ = next_state(state_, Event::card_locked);
  }
}

}  // namespace belpic::token

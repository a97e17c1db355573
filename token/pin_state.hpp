#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>

#include "base/pin.hpp"

namespace belpic::token {

/// Where this process stands with one card's PIN, and the PINs that it holds for qualified
/// signatures. It sends nothing: `Login` tells it what happened. docs/pin.md has the drawing.
class PinState {
 public:
  enum class State {
    locked,     ///< We did not unlock the card.
    logged_in,  ///< We did, and may use it.
    unlocked,   ///< We did, or may have, but no login stands: a LOG OFF is owed.
    lost,       ///< The card dropped our login, and the program has not heard.
  };

  enum class Event {
    login_accepted,
    pin_may_be_in,  ///< A PIN change went through, or the answer to a PIN was lost.
    card_locked,    ///< A wrong PIN, a LOG OFF by anyone, or a reset.
    program_told,
    logout,
  };

  /// Counts the times that the card was seen to lose its state.
  using Epoch = std::uint64_t;
  enum class ConsentId : std::uint64_t {};

  /// A new epoch counts as `card_locked`, before anything else.
  [[nodiscard]] State at(Epoch now);
  void apply(Event event, Epoch now);

  [[nodiscard]] ConsentId hold(Pin pin);
  /// Empty the second time, and after a logout or `wipe_consents`.
  std::optional<Pin> take(ConsentId id);
  void wipe_consents();

 private:
  void catch_up(Epoch now);

  std::mutex mutex_;
  State state_ = State::locked;
  Epoch epoch_ = 0;
  std::uint64_t consents_given_ = 0;
  std::map<ConsentId, Pin> consents_;
};

}  // namespace belpic::token

#pragma once

#include "token/link.hpp"
#include "token/rejections.hpp"

namespace belpic::token {

/// Guards the PIN's tries: counts them, and stops a PIN that would waste one. A null `Pin` is one
/// that the pinpad will ask for. For this layer's own sources.
class PinGate {
 public:
  explicit PinGate(Link& link) : link_(link) {}

  /// As last seen. Empty on applet 1.1, which tells only after a wrong PIN.
  [[nodiscard]] std::optional<int> tries_left();

  /// Asks the card.
  std::optional<int> count_tries(apdu::Transaction& transaction);

  /// Throws unless this is still the card that the PIN was typed for, and the PIN could succeed.
  void admit(apdu::Transaction& transaction, const Pin* pin);

  /// Sends a PIN by `send`. Throws `pin_incorrect` or `pin_blocked` if the card rejects it.
  void submit(const Pin* pin, const std::function<apdu::Response()>& send);

 private:
  static constexpr int not_asked = -1;
  static constexpr int not_told = -2;

  void read_counter(apdu::Transaction& transaction);
  [[nodiscard]] std::optional<int> last_count() const;
  [[nodiscard]] Rejections rejections() const { return Rejections(link_.card_data().serial()); }
  void note_count(int tries);
  void note_lost_answer(const Pin* pin, const Error& error);

  Link& link_;
  std::atomic<int> tries_ = not_asked;
};

}  // namespace belpic::token

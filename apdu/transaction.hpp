#pragma once

#include "apdu/command.hpp"
#include "apdu/connection.hpp"
#include "apdu/status.hpp"

namespace belpic::apdu {

/// Keeps other programs off the card while it lives, and is the only way to send a command.
class Transaction : Pinned {
 public:
  explicit Transaction(const Connection& connection);
  ~Transaction();

  /// Sends the command and collects its whole answer, following `6Cxx` and `61xx`.
  Response send(const Command& command);

  /// Once this is true, what the transaction did must not be done again.
  [[nodiscard]] bool pin_was_sent() const { return pin_was_sent_; }

 private:
  friend class Pinpad;

  [[nodiscard]] Response transmit(const Command& command) const;
  [[nodiscard]] Response transmit_with_right_length(const Command& command) const;

  const Connection& connection_;
  bool pin_was_sent_ = false;
};

}  // namespace belpic::apdu

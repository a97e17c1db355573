#pragma once

#include "apdu/command.hpp"
#include "apdu/connection.hpp"
#include "apdu/status.hpp"

namespace belpic::apdu {

/// Nothing came back, not even nonsense.
class NoAnswer : public Failure {
 public:
  explicit NoAnswer(const Message& message) : Failure(ErrorCode::card_failure, message) {}
};

/// Keeps other programs off the card while it lives, and is the only way to send a command.
class Transaction : Pinned {
 public:
  explicit Transaction(const Connection& connection);
  ~Transaction();

  /// Sends the command and collects its whole answer, following `6Cxx` and `61xx`.
  Response send(const Command& command);

  /// For a caller that deals with `6Cxx` itself.
  Response send_once(const Command& command);

  /// The last resort for a card that must not stay as it is. It logs every program out.
  void reset_card_at_end() { resets_card_ = true; }

  /// Once this is true, what the transaction did must not be done again.
  [[nodiscard]] bool pin_was_sent() const { return pin_was_sent_; }

 private:
  friend class Pinpad;

  [[nodiscard]] Response send_with_right_length(const Command& command);

  /// Parses an answer, and gives the card the time that it needs after that one.
  [[nodiscard]] static Response receive(std::string_view command, ByteView answer);

  const Connection& connection_;
  bool pin_was_sent_ = false;
  bool resets_card_ = false;
};

}  // namespace belpic::apdu

#pragma once

#include <string>

#include "apdu/context.hpp"

namespace belpic::apdu {

/// A shared connection to the card in one reader. Commands go through a `Transaction`.
///
/// It has a context of its own, because pcsc-lite serialises the calls on each: a pinpad that waits
/// for its user must not hold up the other readers.
class Connection : Pinned {
 public:
  explicit Connection(std::string reader);

  /// Leaves the card as it is.
  ~Connection();

  /// As in `ReaderState`. It waits for another program's transaction, so ask within our own.
  [[nodiscard]] std::uint16_t events() const;

  /// Throws if the card was removed or reset. Sends it nothing, and waits for no other program.
  void check() const;

  /// Gets over a reset or a power-down.
  void reconnect();

 private:
  friend class Transaction;
  friend class Pinpad;

  /// Sends a request to the reader itself.
  [[nodiscard]] Bytes control(unsigned long code, ByteView request) const;

  std::string reader_;
  Context context_;
  long handle_ = 0;
  unsigned long protocol_ = 0;
};

}  // namespace belpic::apdu

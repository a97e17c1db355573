#pragma once

#include "token/holder_files.hpp"
#include "token/readers.hpp"
#include "token/signer.hpp"

namespace belpic::token {

/// What the chip says of itself.
struct Chip {
  Bytes card_data;  ///< The whole answer to GET CARD DATA.
  Bytes serial;
  int applet_major = 0;
  int applet_minor = 0;
  bool does_pss = false;
  bool counts_tries = false;  ///< In its card data.
  bool reads_records = false;
  bool has_basic_key = false;
};

/// One card in one reader, from its insertion to its removal. Safe for any number of threads.
/// Making one sends nothing; each part reads what it needs when it is first asked.
class Token : Pinned {
 public:
  /// Whoever checks that a card is genuine must not take its files from a cache.
  enum class Caching { off, on };

  explicit Token(ReaderView reader, Caching caching = Caching::off);
  ~Token();

  [[nodiscard]] const ReaderView& reader() const;

  /// Whether this is a Belgian identity card. A known ATR is taken at its word until a command
  /// shows otherwise; any other card is probed, once.
  [[nodiscard]] bool is_recognised();

  /// Notices a removal or a reset without a command, and without waiting.
  void poll();
  [[nodiscard]] bool is_gone() const;

  /// Whether pcscd keeps this user from the card, for now.
  [[nodiscard]] bool is_refused();

  /// Whether another thread is talking to the card, or waiting for the pinpad.
  [[nodiscard]] bool is_in_use();

  /// Forgets the login and hangs up, for a card that is no longer there.
  void abandon();

  /// The same for a card that is, which is locked first if we unlocked it.
  void release();

  [[nodiscard]] Chip chip();
  /// Without a command, so also after a removal. Empty if the card was never asked.
  [[nodiscard]] std::optional<Bytes> serial_at_hand();
  [[nodiscard]] Directory& directory() { return directory_; }
  [[nodiscard]] HolderFiles& holder_files() { return holder_files_; }
  [[nodiscard]] Login& login() { return login_; }
  [[nodiscard]] Signer& signer() { return signer_; }

 private:
  std::unique_ptr<Link> link_;
  Files files_;
  Directory directory_;
  HolderFiles holder_files_;
  Login login_;
  Signer signer_;
};

}  // namespace belpic::token

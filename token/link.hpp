#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "apdu/card_data.hpp"
#include "apdu/pinpad.hpp"
#include "apdu/transaction.hpp"
#include "base/cache.hpp"
#include "belpic/error.hpp"
#include "pkcs15/path.hpp"
#include "token/readers.hpp"

namespace belpic::token {

/// The way to one card for one insertion. It connects on first use, gets over resets, and makes
/// sure that it is still the same card. For this layer's own sources.
class Link {
 public:
  enum class State { usable, refused, foreign, gone };

  /// Counts the times that the card was seen to lose its state. Starts at 1.
  using Epoch = std::uint64_t;

  explicit Link(ReaderView reader);

  /// Runs `work` in one transaction. After a reset or a failure it is run again, at most twice,
  /// unless it had sent a PIN. A card that stays mute is reset, once.
  void run(const std::function<void(apdu::Transaction&)>& work);

  /// For `work`: has the card identify itself, unless it did in this transaction. Throws
  /// `card_removed` if it is another one.
  void confirm_card(apdu::Transaction& transaction);

  /// The card's latest answer. Inside `work` there always is one.
  [[nodiscard]] apdu::CardData card_data();

  /// Empty if the card was never asked.
  [[nodiscard]] std::optional<Bytes> serial_at_hand();

  /// Null without a pad, or when the setting turns it off. Not for use inside `work`.
  [[nodiscard]] const apdu::Pinpad* pinpad();

  /// Notices a removal or a reset without a command, and without waiting.
  void poll();

  /// Whether pcscd keeps us from the card. That can end, so it knocks again, once a second at most.
  [[nodiscard]] bool is_refused();

  /// For `work`: SELECT. It notes `folder` as the one that the card is then in.
  apdu::Response select(apdu::Transaction& transaction, const pkcs15::Path& path,
                        const pkcs15::Path& folder);

  /// For `work`: whether we left the card there. Another program may have moved it since.
  [[nodiscard]] bool was_left_in(const pkcs15::Path& folder) const { return folder_ == folder; }

  /// Ends the link. The connection closes now or, if it is in use, when that ends.
  void abandon();

  [[nodiscard]] bool is_in_use();
  [[nodiscard]] bool has_known_atr() const { return applet_by_atr_.has_value(); }
  [[nodiscard]] const ReaderView& reader() const { return reader_; }
  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] Epoch epoch() const { return epoch_; }

 private:
  void move_on(State from, State to);
  void require_usable() const;
  void connect();
  void confirm_insertion() const;
  void select_applet(apdu::Transaction& transaction);
  [[nodiscard]] apdu::Response ask_card_data(apdu::Transaction& transaction) const;

  [[nodiscard]] bool reset_if_mute(const Error& error, apdu::Transaction& transaction);
  void note_reset();

  /// Draws the consequences of an error. True if another attempt could succeed.
  bool absorb(const Error& error);

  const ReaderView reader_;
  const std::optional<apdu::Applet> applet_by_atr_;
  std::atomic<State> state_ = State::usable;
  std::atomic<Epoch> epoch_ = 1;
  Lazy<std::optional<apdu::Pinpad>> pinpad_;

  std::mutex card_mutex_;  ///< Held for a whole transaction, a wait at the pinpad included.
  std::optional<apdu::Connection> connection_;
  std::optional<pkcs15::Path> folder_;
  std::chrono::steady_clock::time_point refused_at_;
  std::int64_t silences_ = 0;  ///< Since a transaction last went well.
  bool was_reset_ = false;
  bool in_doubt_ = true;
  bool confirmed_in_transaction_ = false;

  std::mutex card_data_mutex_;  ///< Writers hold both.
  std::optional<apdu::CardData> card_data_;
};

}  // namespace belpic::token

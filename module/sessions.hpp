#pragma once

#include <map>

#include "module/session.hpp"

namespace belpic::module {

/// The open sessions. A card's login ends with the last of its sessions.
///
/// ssh-agent and stunnel keep one session for life and never look at the slot, while NSS must see
/// its sessions die. So a removed card's session is stranded until its program hears of the
/// removal, and meanwhile can be revived on the same chip.
class Sessions {
 public:
  struct Count {
    CK_ULONG all = 0;
    CK_ULONG read_write = 0;
  };

  [[nodiscard]] CK_SESSION_HANDLE open(std::shared_ptr<SlotCard> card, bool read_write);
  /// Throws for one that is stranded too.
  [[nodiscard]] std::shared_ptr<Session> find(CK_SESSION_HANDLE handle);
  [[nodiscard]] CK_SLOT_ID slot_of(CK_SESSION_HANDLE handle);
  [[nodiscard]] Count count(const SlotCard& card);

  void close(CK_SESSION_HANDLE handle);
  void close_all(SlotCard& card);

  /// Ends the sessions of a card that is no longer there. With its serial, they are stranded.
  void drop(SlotCard& card, const std::optional<Bytes>& serial);
  void close_orphans(CK_SLOT_ID slot);

  /// The serial number of the chip that a stranded session waits for.
  [[nodiscard]] std::optional<Bytes> awaited_chip(CK_SESSION_HANDLE handle);
  void revive(CK_SESSION_HANDLE handle, std::shared_ptr<SlotCard> card);

  /// The program hears that the slot's card left: its stranded and revived sessions end.
  void tell_removal(CK_SLOT_ID slot);
  /// The same, if this session is one of those.
  void tell_removal_through(CK_SESSION_HANDLE handle);

 private:
  struct Stranded {
    CK_SLOT_ID slot = 0;
    Bytes serial;
    bool read_write = false;
    FormerHandles key;
  };

  // The mutex is held for these.
  [[nodiscard]] std::shared_ptr<Session> find_locked(CK_SESSION_HANDLE handle) const;
  [[nodiscard]] Count count_locked(const SlotCard& card) const;
  void add_locked(CK_SESSION_HANDLE handle, std::shared_ptr<Session> session);
  void drop_locked(const SlotCard& card);
  void forget_stranded_locked(CK_SLOT_ID slot);
  void orphan_locked(CK_SESSION_HANDLE handle, CK_SLOT_ID slot);

  /// It releases the lock before it talks to the card.
  void log_out_if_last(SlotCard& card, std::unique_lock<std::mutex>& lock) const;

  std::mutex mutex_;
  std::map<CK_SESSION_HANDLE, std::shared_ptr<Session>> sessions_;
  std::map<CK_SESSION_HANDLE, Stranded> stranded_;
  std::map<CK_SESSION_HANDLE, CK_SLOT_ID> orphans_;  ///< Dropped, and still to be closed.
};

}  // namespace belpic::module

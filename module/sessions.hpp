#pragma once

#include <map>

#include "module/session.hpp"

namespace belpic::module {

/// The open sessions. A card's login ends with the last of its sessions.
class Sessions {
 public:
  struct Count {
    CK_ULONG all = 0;
    CK_ULONG read_write = 0;
  };

  [[nodiscard]] CK_SESSION_HANDLE open(std::shared_ptr<Card> card, bool read_write);
  [[nodiscard]] std::shared_ptr<Session> find(CK_SESSION_HANDLE handle);
  [[nodiscard]] Count count(const Card& card);

  void close(CK_SESSION_HANDLE handle);
  void close_all(Card& card);

  /// Ends the sessions of a card that is no longer there.
  void drop(const Card& card);
  void close_orphans(CK_SLOT_ID slot);

 private:
  // The mutex is held for these.
  [[nodiscard]] std::shared_ptr<Session> find_locked(CK_SESSION_HANDLE handle) const;
  [[nodiscard]] Count count_locked(const Card& card) const;
  void drop_locked(const Card& card);

  std::mutex mutex_;
  std::map<CK_SESSION_HANDLE, std::shared_ptr<Session>> sessions_;
  std::map<CK_SESSION_HANDLE, CK_SLOT_ID> orphans_;  ///< Dropped, and still to be closed.
};

}  // namespace belpic::module

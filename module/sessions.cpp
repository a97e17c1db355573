#include "module/sessions.hpp"

#include "module/handles.hpp"
#include "module/policy.hpp"

namespace belpic::module {

CK_SESSION_HANDLE Sessions::open(std::shared_ptr<SlotCard> card, bool read_write) {
  const std::scoped_lock lock(mutex_);
  forget_stranded_locked(card->slot());  // A program that opens another has moved on.
  const CK_SESSION_HANDLE handle = new_handle();
  add_locked(handle, std::make_shared<Session>(std::move(card), read_write));
  return handle;
}

std::shared_ptr<Session> Sessions::find(CK_SESSION_HANDLE handle) {
  const std::scoped_lock lock(mutex_);
  return find_locked(handle);
}

CK_SLOT_ID Sessions::slot_of(CK_SESSION_HANDLE handle) {
  const std::scoped_lock lock(mutex_);
  const auto found = stranded_.find(handle);
  return found != stranded_.end() ? found->second.slot : find_locked(handle)->card().slot();
}

Sessions::Count Sessions::count(const SlotCard& card) {
  const std::scoped_lock lock(mutex_);
  return count_locked(card);
}

void Sessions::close(CK_SESSION_HANDLE handle) {
  std::shared_ptr<Session> session;  // It outlives the lock: the last owner hangs up on the card.
  std::unique_lock lock(mutex_);
  stranded_.erase(handle);
  if (orphans_.erase(handle) != 0) {
    return;
  }
  session = find_locked(handle);
  sessions_.erase(handle);
  log_out_if_last(session->card(), lock);
}

void Sessions::close_all(SlotCard& card) {
  std::unique_lock lock(mutex_);
  drop_locked(card);
  card.token().login().note(token::LoginEvent::logged_out);
  log_out_if_last(card, lock);
}

void Sessions::drop(SlotCard& card, const std::optional<Bytes>& serial) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [handle, session] : sessions_) {
    if (&session->card() != &card) {
      continue;
    }
    orphan_locked(handle, card.slot());
    if (serial) {
      FormerHandles key = session->former_handles().value_or(FormerHandles());
      if (const auto last = card.objects().login_key_at_hand()) {
        key.insert(*last);
      }
      stranded_[handle] = {card.slot(), *serial, session->is_read_write(), std::move(key)};
    }
  }
  drop_locked(card);
}

void Sessions::close_orphans(CK_SLOT_ID slot) {
  const std::scoped_lock lock(mutex_);
  forget_stranded_locked(slot);
  std::erase_if(orphans_, [slot](const auto& orphan) { return orphan.second == slot; });
}

std::optional<Bytes> Sessions::awaited_chip(CK_SESSION_HANDLE handle) {
  const std::scoped_lock lock(mutex_);
  const auto found = stranded_.find(handle);
  return found != stranded_.end() ? std::optional(found->second.serial) : std::nullopt;
}

void Sessions::revive(CK_SESSION_HANDLE handle, std::shared_ptr<SlotCard> card) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = stranded_.find(handle); found != stranded_.end()) {
    token::Login& login = card->token().login();
    add_locked(handle, std::make_shared<Session>(std::move(card), found->second.read_write,
                                                 found->second.key));
    login.note(token::LoginEvent::card_returned);
    stranded_.erase(found);
    orphans_.erase(handle);
  }
}

void Sessions::tell_removal(CK_SLOT_ID slot) {
  std::shared_ptr<Session> ended;
  std::unique_lock lock(mutex_);
  forget_stranded_locked(slot);
  std::erase_if(sessions_, [&](const auto& entry) {
    const bool ends = entry.second->former_handles() && entry.second->card().slot() == slot;
    if (ends) {
      ended = entry.second;
      orphan_locked(entry.first, slot);
    }
    return ends;
  });
  if (ended) {
    log_out_if_last(ended->card(), lock);
  }
}

void Sessions::tell_removal_through(CK_SESSION_HANDLE handle) {
  if (awaited_chip(handle) || find(handle)->former_handles()) {
    tell_removal(slot_of(handle));
  }
}

std::shared_ptr<Session> Sessions::find_locked(CK_SESSION_HANDLE handle) const {
  require(!orphans_.contains(handle), CKR_DEVICE_REMOVED, "the session's card was removed");
  const auto found = sessions_.find(handle);
  require(found != sessions_.end(), CKR_SESSION_HANDLE_INVALID,
          "the session is closed, or its card was removed");
  return found->second;
}

Sessions::Count Sessions::count_locked(const SlotCard& card) const {
  Count count;
  for (const auto& [handle, session] : sessions_) {
    if (&session->card() == &card) {
      ++count.all;
      count.read_write += session->is_read_write() ? 1U : 0U;
    }
  }
  return count;
}

void Sessions::add_locked(CK_SESSION_HANDLE handle, std::shared_ptr<Session> session) {
  // Its sessions may have been dropped just now, and this one would then never be.
  require(!session->card().token().is_gone(), CKR_DEVICE_REMOVED, "the card was removed");
  sessions_[handle] = std::move(session);
}

void Sessions::forget_stranded_locked(CK_SLOT_ID slot) {
  std::erase_if(stranded_, [slot](const auto& entry) { return entry.second.slot == slot; });
}

void Sessions::orphan_locked(CK_SESSION_HANDLE handle, CK_SLOT_ID slot) {
  if (policy.has_sessions_of_eid_mw) {
    orphans_[handle] = slot;
  }
}

void Sessions::log_out_if_last(SlotCard& card, std::unique_lock<std::mutex>& lock) const {
  if (count_locked(card).all == 0) {
    // Under the lock, so that the next session starts public.
    card.token().login().note(token::LoginEvent::last_session_closed);
    lock.unlock();
    card.token().login().try_lock_card();
  }
}

void Sessions::drop_locked(const SlotCard& card) {
  std::erase_if(sessions_, [&](const auto& entry) { return &entry.second->card() == &card; });
}

}  // namespace belpic::module

#include "module/sessions.hpp"

#include "module/handles.hpp"
#include "module/policy.hpp"

namespace belpic::module {

CK_SESSION_HANDLE Sessions::open(std::shared_ptr<Card> card, bool read_write) {
  const std::scoped_lock lock(mutex_);
  // Its sessions may have been dropped just now, and this one would then never be.
  require(!card->token().is_gone(), CKR_DEVICE_REMOVED, "the card was removed");
  const CK_SESSION_HANDLE handle = new_handle();
  sessions_[handle] = std::make_shared<Session>(std::move(card), read_write);
  return handle;
}

std::shared_ptr<Session> Sessions::find(CK_SESSION_HANDLE handle) {
  const std::scoped_lock lock(mutex_);
  return find_locked(handle);
}

Sessions::Count Sessions::count(const Card& card) {
  const std::scoped_lock lock(mutex_);
  return count_locked(card);
}

void Sessions::close(CK_SESSION_HANDLE handle) {
  std::shared_ptr<Session> session;  // It outlives the lock: the last owner hangs up on the card.
  std::unique_lock lock(mutex_);
  if (orphans_.erase(handle) != 0) {
    return;
  }
  session = find_locked(handle);
  sessions_.erase(handle);
  if (count_locked(session->card()).all == 0) {
    // Under the lock, so that the next session starts public.
    session->card().token().login().note(token::LoginEvent::last_session_closed);
    lock.unlock();
    session->card().token().login().try_lock_card();
  }
}

void Sessions::close_all(Card& card) {
  std::unique_lock lock(mutex_);
  drop_locked(card);
  card.token().login().note(token::LoginEvent::logged_out);
  card.token().login().note(token::LoginEvent::last_session_closed);
  lock.unlock();
  card.token().login().try_lock_card();
}

void Sessions::drop(const Card& card) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [handle, session] : sessions_) {
    if (policy.has_sessions_of_eid_mw && &session->card() == &card) {
      orphans_[handle] = card.slot();
    }
  }
  drop_locked(card);
}

void Sessions::close_orphans(CK_SLOT_ID slot) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(orphans_, [slot](const auto& orphan) { return orphan.second == slot; });
}

std::shared_ptr<Session> Sessions::find_locked(CK_SESSION_HANDLE handle) const {
  require(!orphans_.contains(handle), CKR_DEVICE_REMOVED, "the session's card was removed");
  const auto found = sessions_.find(handle);
  require(found != sessions_.end(), CKR_SESSION_HANDLE_INVALID,
          "the session is closed, or its card was removed");
  return found->second;
}

Sessions::Count Sessions::count_locked(const Card& card) const {
  Count count;
  for (const auto& [handle, session] : sessions_) {
    if (&session->card() == &card) {
      ++count.all;
      count.read_write += session->is_read_write() ? 1U : 0U;
    }
  }
  return count;
}

void Sessions::drop_locked(const Card& card) {
  std::erase_if(sessions_, [&](const auto& entry) { return &entry.second->card() == &card; });
}

}  // namespace belpic::module

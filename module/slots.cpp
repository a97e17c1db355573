#include "module/slots.hpp"

#include <algorithm>
#include <numeric>

#include "base/log.hpp"
#include "module/refusal.hpp"
#include "module/sessions.hpp"

namespace belpic::module {
namespace {

/// No pcscd means no readers. An error here would empty all of p11-kit's proxy.
template <class Query>
auto or_nothing(Query query) -> decltype(query()) {
  try {
    return query();
  } catch (const Error& error) {
    log({"no readers: ", error.what()});
    return {};
  }
}

}  // namespace

Slots::Slots(Sessions& sessions) : sessions_(sessions) {
  update_all();
  for (Slot& slot : slots_) {
    slot.has_event = false;
  }
}

std::vector<CK_SLOT_ID> Slots::list(bool with_token_only) {
  std::unique_lock lock(mutex_);
  update_all();
  std::vector<CK_SLOT_ID> ids(slots_.size());
  lock.unlock();
  std::iota(ids.begin(), ids.end(), 0);
  if (with_token_only) {
    std::erase_if(ids, [this](CK_SLOT_ID id) { return find_card(id) == nullptr; });
  }
  return ids;
}

std::string Slots::reader_name(CK_SLOT_ID id) {
  const std::scoped_lock lock(mutex_);
  return at(id).reader_name;
}

void Slots::refresh(CK_SLOT_ID id) {
  // The reader's state alone would miss a reset, and a reader unplugged and plugged in again.
  if (const auto card = inserted_card(id)) {
    card->token().poll();
  }
  const std::scoped_lock lock(mutex_);
  const std::string& name = at(id).reader_name;
  update(id, or_nothing([&] { return readers_.find(name); }));
}

std::shared_ptr<SlotCard> Slots::find_card(CK_SLOT_ID id) {
  auto card = usable_card(id);
  if (!card) {
    sessions_.tell_removal(id);
  }
  return card;
}

// A reader that was plugged in again may have another name, and so another slot.
std::shared_ptr<SlotCard> Slots::find_chip(const Bytes& serial) {
  for (const CK_SLOT_ID id : list(false)) {
    try {
      if (auto card = usable_card(id); card && card->token().chip().serial == serial) {
        return card;
      }
    } catch (const Error& error) {
      log({error.what()});
    }
  }
  return nullptr;
}

std::shared_ptr<SlotCard> Slots::usable_card(CK_SLOT_ID id) {
  refresh(id);
  const auto card = inserted_card(id);
  return card && card->token().is_recognised() ? card : nullptr;
}

std::shared_ptr<SlotCard> Slots::card_even_out_of_reach(CK_SLOT_ID id) {
  const std::scoped_lock lock(mutex_);
  return at(id).card;
}

std::shared_ptr<SlotCard> Slots::card(CK_SLOT_ID id) {
  auto card = find_card(id);
  require(card != nullptr, CKR_TOKEN_NOT_PRESENT, "the slot holds no Belgian identity card");
  return card;
}

std::optional<CK_SLOT_ID> Slots::take_event() {
  std::unique_lock lock(mutex_);
  update_all();
  const auto changed = std::ranges::find(slots_, true, &Slot::has_event);
  if (changed == slots_.end()) {
    return std::nullopt;
  }
  changed->has_event = false;
  const auto id = static_cast<CK_SLOT_ID>(changed - slots_.begin());
  lock.unlock();
  sessions_.tell_removal(id);
  return id;
}

std::optional<CK_SLOT_ID> Slots::wait_for_event() {
  std::optional<CK_SLOT_ID> id;
  watcher_.wait_until([&] { return (id = take_event()).has_value(); });
  return id;
}

void Slots::release_idle_cards() {
  for (const auto& card : inserted_cards()) {
    if (!card->token().is_in_use()) {
      card->token().release();
    }
  }
}

void Slots::shut_down() {
  watcher_.stop();
  for (const auto& card : inserted_cards()) {
    card->token().release();
  }
}

Slots::Slot& Slots::at(CK_SLOT_ID id) {
  require(id < slots_.size(), CKR_SLOT_ID_INVALID, "there is no such slot");
  return slots_[id];
}

void Slots::update_all() {
  const std::vector<token::ReaderView> readers = or_nothing([this] { return readers_.list(); });
  for (const token::ReaderView& reader : readers) {
    if (std::ranges::count(slots_, reader.name, &Slot::reader_name) == 0) {
      slots_.push_back({.reader_name = reader.name});
    }
  }
  for (CK_SLOT_ID id = 0; id < slots_.size(); ++id) {
    const auto reader =
        std::ranges::find(readers, slots_[id].reader_name, &token::ReaderView::name);
    update(id, reader == readers.end() ? std::nullopt : std::optional(*reader));
  }
}

void Slots::update(CK_SLOT_ID id, const std::optional<token::ReaderView>& reader) {
  Slot& slot = slots_[id];
  const bool has_card = reader && reader->card;
  if (slot.card && (!has_card || slot.card->token().reader().card != reader->card ||
                    slot.card->token().is_gone())) {
    const bool may_return = slot.card->user().expects_to_sign();
    slot.card->token().abandon();
    sessions_.drop(*slot.card, may_return ? slot.card->token().serial_at_hand() : std::nullopt);
    slot.card.reset();
    slot.has_event = true;
  }
  if (has_card && !slot.card) {
    slot.card = std::make_shared<SlotCard>(id, *reader);
    slot.has_event = true;
  }
  const bool out_of_reach =
      has_card && (reader->held_exclusively || slot.card->token().is_refused());
  if (slot.reader_present != reader.has_value() || slot.out_of_reach != out_of_reach) {
    slot.reader_present = reader.has_value();
    slot.out_of_reach = out_of_reach;
    slot.has_event = true;
  }
}

std::shared_ptr<SlotCard> Slots::inserted_card(CK_SLOT_ID id) {
  const std::scoped_lock lock(mutex_);
  return at(id).out_of_reach ? nullptr : at(id).card;
}

std::vector<std::shared_ptr<SlotCard>> Slots::inserted_cards() {
  const std::scoped_lock lock(mutex_);
  std::vector<std::shared_ptr<SlotCard>> cards;
  for (const Slot& slot : slots_) {
    if (slot.card) {
      cards.push_back(slot.card);
    }
  }
  return cards;
}

}  // namespace belpic::module

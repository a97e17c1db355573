#pragma once

#include <memory>
#include <mutex>

#include "module/slot_card.hpp"
#include "token/watcher.hpp"

namespace belpic::module {

class Sessions;

/// One slot for each reader name that has been seen. A slot keeps its id when its reader goes.
/// No call here waits for a card that another thread is using.
class Slots {
 public:
  /// Takes the present state as the one that events are counted from.
  explicit Slots(Sessions& sessions);

  [[nodiscard]] std::vector<CK_SLOT_ID> list(bool with_token_only);
  [[nodiscard]] std::string reader_name(CK_SLOT_ID id);

  /// Ends the sessions of a card that has left the slot.
  void refresh(CK_SLOT_ID id);

  /// Null unless the slot holds a Belgian card that we may use, which the program is taken to hear.
  [[nodiscard]] std::shared_ptr<SlotCard> find_card(CK_SLOT_ID id);

  /// That chip, in any slot. Null if it is in none.
  [[nodiscard]] std::shared_ptr<SlotCard> find_chip(const Bytes& serial);

  /// Also one that another program holds, or that polkit keeps from us.
  [[nodiscard]] std::shared_ptr<SlotCard> card_even_out_of_reach(CK_SLOT_ID id);

  /// Throws where `find_card` gives null.
  [[nodiscard]] std::shared_ptr<SlotCard> card(CK_SLOT_ID id);

  /// A slot that has changed since it was last reported, if any.
  [[nodiscard]] std::optional<CK_SLOT_ID> take_event();

  /// Empty after `shut_down`.
  [[nodiscard]] std::optional<CK_SLOT_ID> wait_for_event();

  void release_idle_cards();
  void shut_down();

 private:
  struct Slot {
    std::string reader_name;
    bool reader_present = false;
    bool out_of_reach = false;  ///< Another program holds the card, or polkit refuses us.
    bool has_event = false;
    std::shared_ptr<SlotCard> card;
  };

  // The mutex is held for these.
  Slot& at(CK_SLOT_ID id);
  void update_all();
  void update(CK_SLOT_ID id, const std::optional<token::ReaderView>& reader);

  [[nodiscard]] std::shared_ptr<SlotCard> usable_card(CK_SLOT_ID id);
  [[nodiscard]] std::shared_ptr<SlotCard> inserted_card(CK_SLOT_ID id);
  [[nodiscard]] std::vector<std::shared_ptr<SlotCard>> inserted_cards();

  Sessions& sessions_;
  token::Watcher watcher_;
  std::mutex mutex_;
  token::Readers readers_;
  std::vector<Slot> slots_;
};

}  // namespace belpic::module

#pragma once

#include "module/object_store.hpp"
#include "module/user.hpp"

namespace belpic::module {

/// A token in a slot, for one insertion.
class SlotCard {
 public:
  SlotCard(CK_SLOT_ID slot, token::ReaderView reader)
      : slot_(slot), token_(std::move(reader), token::Token::Caching::on) {}

  [[nodiscard]] CK_SLOT_ID slot() const { return slot_; }
  [[nodiscard]] token::Token& token() { return token_; }
  [[nodiscard]] User& user() { return user_; }
  [[nodiscard]] ObjectStore& objects() { return objects_; }

 private:
  CK_SLOT_ID slot_;
  token::Token token_;
  User user_{token_};
  ObjectStore objects_{token_, user_};
};

}  // namespace belpic::module

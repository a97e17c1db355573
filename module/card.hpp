#pragma once

#include <atomic>
#include <optional>
#include <string_view>

#include "module/object_store.hpp"
#include "token/token.hpp"

namespace belpic::module {

/// A PIN as a caller passed it. Empty for a null pointer.
using TypedPin = std::optional<std::string_view>;

/// A token in a slot, for one insertion.
class Card {
 public:
  Card(CK_SLOT_ID slot, token::Reader reader) : slot_(slot), token_(std::move(reader)) {}

  [[nodiscard]] CK_SLOT_ID slot() const { return slot_; }
  [[nodiscard]] token::Token& token() { return token_; }
  [[nodiscard]] ObjectStore& objects() { return objects_; }

  /// Runs a login of either kind. After a long run of wrong PINs it fails with another code, once.
  void attempt_login(const std::function<void()>& login);

  void log_in(TypedPin typed);
  void log_out();
  void change_pin(TypedPin old_typed, TypedPin new_typed);

  /// The PIN to present, or none if the pinpad is to ask for it.
  [[nodiscard]] std::optional<Pin> to_pin(TypedPin typed);

 private:
  [[nodiscard]] bool asks_pinpad(TypedPin typed);

  CK_SLOT_ID slot_;
  token::Token token_;
  ObjectStore objects_{token_};
  std::atomic<int> failed_logins_ = 0;
};

}  // namespace belpic::module

#pragma once

#include "module/input.hpp"
#include "module/mechanisms.hpp"
#include "module/slot_card.hpp"

namespace belpic::module {

/// One signature, from `C_SignInit` on.
class SignOperation {
 public:
  SignOperation(SlotCard& card, token::Term term, const CK_MECHANISM& mechanism, token::Key key);

  [[nodiscard]] std::size_t signature_size() const { return token::signature_size(key_); }

  /// The context login.
  void log_in(TypedPin typed);

  void add_part(ByteView part) { input_.add_part(part); }

  /// GnuTLS gets over a lost login only if the length query reports it, and then goes on with the
  /// same operation. Others take the error as its end, and begin anew.
  void check_login_for_length_query();
  [[nodiscard]] bool may_be_replaced() const { return may_be_replaced_; }

  /// `whole` is the data of a single-part signature.
  [[nodiscard]] Bytes finish(std::optional<ByteView> whole);

 private:
  [[nodiscard]] Bytes of_usual_size(Bytes signature);

  SlotCard& card_;
  token::Term term_;
  token::Key key_;
  Method method_;
  Input input_;
  bool may_be_replaced_ = false;
  ContextLogin context_login_;
};

}  // namespace belpic::module

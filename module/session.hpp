#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <set>

#include "module/arguments.hpp"
#include "module/sign_operation.hpp"
#include "module/verify_operation.hpp"

namespace belpic::module {

/// A caller's array, not yet checked: a bad one must also end the operation that it was meant for.
template <class Length>
struct RawBuffer {
  CK_BYTE* data;
  Length length;
};
using RawInput = RawBuffer<CK_ULONG>;
using RawOutput = RawBuffer<CK_ULONG*>;

/// The handles that the Authentication key had in earlier insertions of the same chip.
using FormerHandles = std::set<CK_OBJECT_HANDLE>;

/// A session and its operations. Those of different kinds do not disturb each other.
class Session {
 public:
  /// With `former`, it is a revived session: one from before a removal that its program has not
  /// heard of. Its only private key is Authentication.
  Session(std::shared_ptr<SlotCard> card, bool read_write, std::optional<FormerHandles> former = {})
      : card_(std::move(card)),
        term_(card_->token().login().term()),
        read_write_(read_write),
        former_(std::move(former)) {}

  [[nodiscard]] SlotCard& card() const { return *card_; }
  [[nodiscard]] bool is_read_write() const { return read_write_; }

  [[nodiscard]] const std::optional<FormerHandles>& former_handles() const { return former_; }
  [[nodiscard]] const Object& object(CK_OBJECT_HANDLE handle) const;

  void log_in(TypedPin typed) const { card_->user().log_in(term_, typed); }

  void begin_search(std::span<const CK_ATTRIBUTE> wanted);
  /// Returns how many handles it wrote.
  [[nodiscard]] std::size_t continue_search(std::span<CK_OBJECT_HANDLE> handles);
  void end_search();

  void begin_signing(const CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key);
  void log_in_for_signature(TypedPin typed);
  void continue_signing(RawInput part);
  /// `whole` is the data of `C_Sign`, and empty for `C_SignFinal`.
  void end_signing(std::optional<RawInput> whole, RawOutput signature);

  void begin_verifying(const CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key);
  void continue_verifying(RawInput part);
  void end_verifying(std::optional<RawInput> whole, RawInput signature);

  void begin_digest(const CK_MECHANISM* mechanism);
  void continue_digest(RawInput part);
  void end_digest(std::optional<RawInput> whole, RawOutput digest);

  void cancel(CK_FLAGS operations);

 private:
  [[nodiscard]] CK_OBJECT_HANDLE present_handle(CK_OBJECT_HANDLE handle) const;

  const std::shared_ptr<SlotCard> card_;
  const token::Term term_;
  const bool read_write_;
  const std::optional<FormerHandles> former_;

  std::mutex mutex_;
  std::optional<std::deque<CK_OBJECT_HANDLE>> search_;
  std::optional<SignOperation> signing_;
  std::optional<VerifyOperation> verifying_;
  std::optional<DigestOperation> digest_;
};

}  // namespace belpic::module

#include "module/input.hpp"

#include "base/bytes.hpp"
#include "module/refusal.hpp"

namespace belpic::module {

Input::Input(std::optional<crypto::Hash> hash) {
  if (hash) {
    hasher_.emplace(*hash);
  }
}

void Input::add_part(ByteView part) {
  // More than any key signs: ECDSA ignores what follows, and RSA refuses it anyway.
  constexpr std::size_t most_unhashed_bytes = 1024;
  has_parts_ = true;
  if (hasher_) {
    hasher_->update(part);
  } else {
    append(unhashed_, part.first(std::min(part.size(), most_unhashed_bytes - unhashed_.size())));
  }
}

void Input::require_no_parts() const {
  require(!has_parts_, CKR_OPERATION_ACTIVE, "one call cannot end an operation made in parts");
}

Bytes Input::finish(std::optional<ByteView> whole) {
  if (whole) {
    require_no_parts();
    add_part(*whole);
  }
  return hasher_ ? hasher_->finish() : unhashed_;
}

}  // namespace belpic::module

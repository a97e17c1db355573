#pragma once

#include "module/input.hpp"
#include "module/mechanisms.hpp"
#include "module/object.hpp"

namespace belpic::module {

/// One verification, from `C_VerifyInit` on. The card gives the public key and does nothing else.
class VerifyOperation {
 public:
  VerifyOperation(const CK_MECHANISM& mechanism, const Object& key, const token::Chip& chip);

  void add_part(ByteView part) { input_.add_part(part); }

  /// Refuses a signature that does not hold.
  void finish(std::optional<ByteView> whole, ByteView signature);

 private:
  Method method_;
  std::size_t signature_size_;
  Bytes public_key_info_;
  Input input_;
};

}  // namespace belpic::module

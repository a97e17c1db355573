#pragma once

#include <atomic>

#include "module/cryptoki.hpp"

namespace belpic::module {

/// For a session or an object. None is given out twice in the life of a process, so a stale one
/// can never reach another person's card.
inline CK_ULONG new_handle() {
  static std::atomic<CK_ULONG> last = CK_INVALID_HANDLE;
  return ++last;
}

}  // namespace belpic::module

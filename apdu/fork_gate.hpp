#pragma once

#include <chrono>
#include <functional>
#include <list>

#include "base/scope.hpp"

namespace belpic::apdu {

/// Holds a fork back while it lives. pcsc-lite takes locks of its own at the start and end of a
/// call, and a child that inherits one of them hangs in its first call.
class ForkGate : Pinned {
 public:
  enum class Call {
    brief,
    /// For the holder or another program. After a second it is asleep with no lock, and the fork
    /// goes ahead.
    may_wait,
  };

  struct Running {
    std::chrono::steady_clock::time_point awaited_until;
    std::function<void()> interrupt;
  };

  /// `interrupt` ends a call that need not be waited out.
  explicit ForkGate(Call call, std::function<void()> interrupt = {});
  ~ForkGate();

 private:
  std::list<Running>::iterator place_;
};

}  // namespace belpic::apdu

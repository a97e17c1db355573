#pragma once

#include <condition_variable>
#include <functional>
#include <list>

#include "token/readers.hpp"

namespace belpic::token {

/// Lets any number of threads sleep until cards or readers change, with or without pcscd.
class Watcher {
 public:
  using Clock = std::chrono::steady_clock;

  /// Asks `done` at once and after every change, until it says yes. False at the deadline or after
  /// `stop`.
  bool wait_until(const std::function<bool()>& done,
                  Clock::time_point deadline = Clock::time_point::max());

  /// Ends all waits, now and to come, and returns once they have ended.
  void stop();

 private:
  bool stopped();
  void pause(std::chrono::milliseconds time);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Readers> waiters_;  ///< One each, because a wait blocks its whole PC/SC context.
  bool stopped_ = false;
};

}  // namespace belpic::token

#include "token/watcher.hpp"

#include <algorithm>

#include "base/scope.hpp"
#include "belpic/error.hpp"

namespace belpic::token {
namespace {

using std::chrono::milliseconds;

/// pcscd announces neither its own start nor a reader that comes just before the wait begins.
constexpr milliseconds longest_wait{500};
constexpr milliseconds cancel_interval{2};

/// False if pcscd did not serve the step.
bool served(const std::function<void()>& step) {
  try {
    step();
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

bool Watcher::wait_until(const std::function<bool()>& done, Clock::time_point deadline) {
  std::unique_lock lock(mutex_);
  const auto readers = waiters_.emplace(waiters_.end());
  lock.unlock();
  const Finally leave([&] {
    lock.lock();
    waiters_.erase(readers);
    changed_.notify_all();
  });

  while (!stopped()) {
    // Listed before `done` looks, so that a change in between ends the wait at once.
    const bool listed = served([&] { static_cast<void>(readers->list()); });
    if (done()) {
      return true;
    }
    const auto left = std::chrono::ceil<milliseconds>(deadline - Clock::now());
    if (left.count() <= 0) {
      break;
    }
    const milliseconds timeout = std::min(left, longest_wait);
    if (!listed || !served([&] { readers->wait(timeout); })) {
      pause(timeout);
    }
  }
  return false;
}

void Watcher::stop() {
  std::unique_lock lock(mutex_);
  stopped_ = true;
  changed_.notify_all();
  // A cancel is lost on a waiter that is about to begin, so it is repeated.
  while (!waiters_.empty()) {
    for (Readers& readers : waiters_) {
      readers.cancel_wait();
    }
    changed_.wait_for(lock, cancel_interval);
  }
}

bool Watcher::stopped() {
  const std::scoped_lock lock(mutex_);
  return stopped_;
}

void Watcher::pause(milliseconds time) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, time, [this] { return stopped_; });
}

}  // namespace belpic::token

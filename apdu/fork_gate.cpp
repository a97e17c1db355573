#include "apdu/fork_gate.hpp"

#include <memory>
#include <mutex>
#include <thread>

#include <pthread.h>

namespace belpic::apdu {
namespace {

using Clock = std::chrono::steady_clock;

/// Never destroyed: the host's threads may call us while the process exits.
struct Calls {
  std::mutex entrance;  ///< A forking thread holds it, so that no call begins.
  std::mutex mutex;
  std::list<ForkGate::Running> running;
};

Calls& calls() {
  static Calls* const state = std::make_unique<Calls>().release();
  return *state;
}

bool interrupt_or_await(const std::list<ForkGate::Running>& running) {
  bool any = false;
  for (const ForkGate::Running& call : running) {
    if (Clock::now() < call.awaited_until) {
      any = true;
      if (call.interrupt) {
        call.interrupt();
      }
    }
  }
  return any;
}

void close_gate() {
  calls().entrance.lock();
  for (calls().mutex.lock(); interrupt_or_await(calls().running); calls().mutex.lock()) {
    calls().mutex.unlock();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void open_gate() {
  calls().mutex.unlock();
  calls().entrance.unlock();
}

void open_gate_in_child() {
  calls().running.clear();
  open_gate();
}

// At load, so that it is the last to run before a fork: the layers above make calls while they hold
// the locks that their own handlers take.
[[gnu::constructor]] void watch_forks() {
  pthread_atfork(close_gate, open_gate, open_gate_in_child);
}

}  // namespace

ForkGate::ForkGate(Call call, std::function<void()> interrupt) {
  const std::chrono::seconds patience(call == Call::brief ? 10 : 1);
  const std::scoped_lock entering(calls().entrance);
  const std::scoped_lock lock(calls().mutex);
  place_ = calls().running.insert(calls().running.end(),
                                  {Clock::now() + patience, std::move(interrupt)});
}

ForkGate::~ForkGate() {
  const std::scoped_lock lock(calls().mutex);
  calls().running.erase(place_);
}

}  // namespace belpic::apdu

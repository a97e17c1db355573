#include "module/instance.hpp"

#include <pthread.h>

#include "base/log.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

/// Never destroyed: the host's threads may call us while the process exits.
struct Process {
  std::mutex mutex;
  std::shared_ptr<Instance> instance;

  /// A parent's instances. Destroying one would log the parent off and close its PC/SC handles.
  std::vector<std::shared_ptr<Instance>> inherited;
};

Process& process();

std::shared_ptr<Instance> instance_if_any() {
  const std::scoped_lock lock(process().mutex);
  return process().instance;
}

void abandon_in_child() {
  if (process().instance) {
    process().inherited.push_back(std::move(process().instance));
  }
  process().mutex.unlock();
}

// pcscd resets the card of a client that vanishes, which would log every other program out.
void hang_up_at_exit() {
  try {
    if (const auto instance = instance_if_any()) {
      instance->slots().release_idle_cards();
    }
  } catch (const std::exception& error) {
    log({"at exit: ", error.what()});
  }
}

Process& process() {
  static Process* const state = [] {
    pthread_atfork([] { process().mutex.lock(); }, [] { process().mutex.unlock(); },
                   abandon_in_child);
    static_cast<void>(std::atexit(hang_up_at_exit));
    return std::make_unique<Process>().release();
  }();
  return *state;
}

}  // namespace

std::shared_ptr<Session> Instance::session(CK_SESSION_HANDLE handle) {
  slots_.refresh(sessions_.slot_of(handle));
  sessions_.tell_removal_through(handle);
  return sessions_.find(handle);
}

std::shared_ptr<Session> Instance::session_to_sign_in(CK_SESSION_HANDLE handle) {
  slots_.refresh(sessions_.slot_of(handle));
  if (const auto serial = sessions_.awaited_chip(handle)) {
    if (auto card = slots_.find_chip(*serial); card && card->user().can_be_asked()) {
      sessions_.revive(handle, std::move(card));
    }
  }
  return sessions_.find(handle);
}

std::shared_ptr<Session> Instance::signing_session(CK_SESSION_HANDLE handle) {
  slots_.refresh(sessions_.slot_of(handle));
  return sessions_.find(handle);
}

void initialize() {
  const std::scoped_lock lock(process().mutex);
  require(!process().instance, CKR_CRYPTOKI_ALREADY_INITIALIZED, "already initialised");
  process().instance = std::make_shared<Instance>();
}

void finalize() {
  std::unique_lock lock(process().mutex);
  const std::shared_ptr<Instance> instance = std::move(process().instance);
  lock.unlock();
  require(instance != nullptr, CKR_CRYPTOKI_NOT_INITIALIZED, "not initialised");
  instance->slots().shut_down();
}

std::shared_ptr<Instance> current_instance() {
  auto instance = instance_if_any();
  require(instance != nullptr, CKR_CRYPTOKI_NOT_INITIALIZED, "not initialised");
  return instance;
}

}  // namespace belpic::module

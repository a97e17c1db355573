#include "viewer/store.hpp"

#include "base/log.hpp"

namespace belpic::viewer {

Store::Snapshot Store::look(const Snapshot& known, std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return state_ != known; });
  return state_;
}

void Store::change(const std::function<void(State&)>& edit) {
  const std::scoped_lock lock(mutex_);
  const auto next = std::make_shared<State>(*state_);
  edit(*next);
  ++next->version;
  state_ = next;
  changed_.notify_all();
}

std::jthread start_chore(Store& store, std::function<void(const State&)> chore) {
  return std::jthread([&store, chore = std::move(chore)](const std::stop_token& end) {
    for (Store::Snapshot known; !end.stop_requested();) {
      const Store::Snapshot now = store.look(known, time_to_notice_end);
      try {
        if (std::exchange(known, now) != now) {
          chore(*now);
        }
      } catch (const std::exception& error) {
        // Chores note their own failures. This one must not take an unsaved signature with it.
        log({"a chore of the viewer failed: ", error.what()});
      }
    }
  });
}

}  // namespace belpic::viewer

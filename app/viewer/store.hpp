#pragma once

#include "viewer/state.hpp"

namespace belpic::viewer {

/// Holds the state. Readers get one that never changes, so nobody holds a lock while working.
class Store : Pinned {
 public:
  using Snapshot = std::shared_ptr<const State>;

  explicit Store(State first) : state_(std::make_shared<State>(std::move(first))) {}

  /// The latest state, once it is another than `known` or the time has passed.
  [[nodiscard]] Snapshot look(const Snapshot& known = nullptr,
                              std::chrono::milliseconds patience = {});

  /// The edit must be quick. If it throws, nothing changes.
  void change(const std::function<void(State&)>& edit);

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  Snapshot state_;
};

/// Gives each new state to a chore, on a thread of its own. Destroying it waits for the chore.
[[nodiscard]] std::jthread start_chore(Store& store, std::function<void(const State&)> chore);

/// How long a thread may take to notice that the viewer ends.
inline constexpr std::chrono::milliseconds time_to_notice_end{250};

}  // namespace belpic::viewer

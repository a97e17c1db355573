#pragma once

#include <future>
#include <vector>

namespace belpic::viewer {

/// Work on threads of its own. Destroying it waits for what is still running.
using Tasks = std::vector<std::future<void>>;

inline void forget_finished(Tasks& tasks) {
  std::erase_if(tasks, [](const std::future<void>& task) {
    return task.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
}

}  // namespace belpic::viewer

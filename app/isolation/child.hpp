#pragma once

#include <sys/types.h>

#include "base/scope.hpp"
#include "isolation/wire.hpp"

// Work on a stranger's file, in a process of its own. What goes wrong there ends there, and no
// other work waits for it.
namespace belpic::isolation {

struct Limits {
  std::uint64_t mebibytes = 0;
  /// Of the processor, so that a busy machine or a slow disk changes no outcome.
  std::chrono::seconds time{};
};

/// A program that will start threads calls this first. A child of such a program would inherit the
/// locks that they hold, so from then on children come from a copy of the program as it is now.
void start_nursery();

/// What `Child` does whatever its types.
class ChildProcess : Pinned {
 public:
  using Entry = void (*)(Wire& task, Wire& result);

  ChildProcess(Limits limits, Entry entry, const std::function<void(Wire&)>& pack_task);
  ~ChildProcess();

  [[nodiscard]] Wire result();

 private:
  Limits limits_;
  Descriptor replies_;
  pid_t own_pid_ = 0;  ///< 0 if it is the nursery's.
};

/// Starts `work(task)` at once. The first allocation that fails ends it, so that no library can
/// take a lack of memory for a fault in the file.
template <class Result>
class Child {
 public:
  template <class Task>
  Child(Limits limits, Result (*work)(const Task&), Task task)
      : process_(limits, &enter<Task>, [&](Wire& wire) {
          wire.carry(work);
          wire.carry(task);
        }) {}

  /// Waits for it. Throws what the work threw, `PastLimit`, or `system` if the child died.
  [[nodiscard]] Result result() {
    Result result{};
    process_.result().carry(result);
    return result;
  }

 private:
  template <class Task>
  static void enter(Wire& in, Wire& out) {
    Result (*work)(const Task&) = nullptr;
    Task task{};
    in.carry(work);
    in.carry(task);
    Result result = work(task);  // NOLINT(clang-analyzer-core.CallAndMessage): it was carried.
    out.carry(result);
  }

  ChildProcess process_;
};

template <class Result, class Task>
Result in_child(Limits limits, Result (*work)(const Task&), Task task) {
  return Child<Result>(limits, work, std::move(task)).result();
}

}  // namespace belpic::isolation

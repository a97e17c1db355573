#pragma once

#include <functional>
#include <optional>

#include "belpic/bytes.hpp"

// A PC/SC library with one reader and no daemon, for one thread.
namespace belpic::test::in_process {

struct Chip {
  Bytes atr;
  std::function<std::optional<Bytes>(ByteView command)> transmit;
  std::function<std::optional<Bytes>(std::uint32_t code, ByteView request)> control;
};

void insert(Chip chip);
void remove();

/// As polkit does once the user is switched away from: open contexts go on, and new ones are
/// refused.
void refuse(bool refusing);
[[nodiscard]] int refusals();

/// As pcsc-lite 2.5 does when an event cuts into them: the next answers about the reader fail,
/// and leave their context out of step for good.
void garble(int answers);

/// Like pcsc-lite 2.3.3, it holds one lock for all contexts while it looks at the reader. This runs
/// once, under that lock.
void while_library_is_locked(std::function<void()> action);

/// Contexts, connections and transactions that have not been closed.
[[nodiscard]] std::size_t open_handles();

}  // namespace belpic::test::in_process

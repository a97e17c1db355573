#pragma once

#include "isolation/wire.hpp"

// The child's side. For this layer's own sources.
namespace belpic::isolation {

/// The first byte of a reply.
enum class Reply : char { result, failure, past_limit, out_of_memory, out_of_time };

/// Closes all other files but standard error, and drops the parent's signal handlers.
void leave_parent(std::vector<int> kept_files);

/// Does one task within its limits. The files are the pipe for the reply, the task, and the task's
/// own.
[[noreturn]] void serve(const std::vector<int>& files);

}  // namespace belpic::isolation

#include "isolation/child.hpp"

#include <csignal>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "isolation/confinement.hpp"
#include "isolation/nursery.hpp"

namespace belpic::isolation {

// A fork and not a new program, since loading our libraries takes as long as checking a document.
ChildProcess::ChildProcess(Limits limits, Entry entry, const std::function<void(Wire&)>& pack_task)
    : limits_(limits) {
  Wire task;
  task.carry(limits);
  task.carry(entry);
  pack_task(task);
  const Descriptor order = file_in_memory(task.bytes());
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw_system_error("cannot start a process to read the file: {}");
  }
  replies_ = Descriptor(ends[0]);
  const Descriptor their_end(ends[1]);
  std::vector<int> files{their_end.get(), order.get()};
  for (const Descriptor* const file : task.files()) {
    files.push_back(file->get());
  }
  if (order_from_nursery(files)) {
    return;
  }
  own_pid_ = fork();
  if (own_pid_ < 0) {
    throw_system_error("cannot start a process to read the file: {}");
  }
  if (own_pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    serve(files);
  }
}

ChildProcess::~ChildProcess() {
  if (own_pid_ > 0 && waitpid(own_pid_, nullptr, WNOHANG) == 0) {
    kill(own_pid_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(own_pid_, nullptr, 0));
  }
}

Wire ChildProcess::result() {
  Wire reply(std::string(text_of(read_all(
      replies_.get(), static_cast<std::size_t>(limits_.mebibytes << 20U), phrase("the file")))));
  Reply kind = Reply::failure;
  reply.carry(kind);
  if (kind == Reply::result) {
    return reply;
  }
  if (kind == Reply::out_of_memory) {
    throw PastLimit(
        sentence("reading it takes more memory than is free, or than the limit of {} MiB",
                 {std::to_string(limits_.mebibytes)}));
  }
  if (kind == Reply::out_of_time) {
    throw PastLimit(sentence("it takes more than the limit of {} seconds to read",
                             {std::to_string(limits_.time.count())}));
  }
  ErrorCode code = ErrorCode::system;
  Message message;
  reply.carry(code);
  reply.carry(message);
  if (kind == Reply::past_limit) {
    throw PastLimit(message);
  }
  throw Failure(code, message);
}

}  // namespace belpic::isolation

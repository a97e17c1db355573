#include "isolation/confinement.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

#include <fcntl.h>
#include <openssl/crypto.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "isolation/child.hpp"

namespace belpic::isolation {
namespace {

std::atomic<int> reply_pipe = -1;

[[noreturn]] void end_with(Reply reply) {
  [[maybe_unused]] const auto written = write(reply_pipe, &reply, 1);
  _exit(EXIT_FAILURE);
}

/// The parent ends too. OpenSSL would go on without an algorithm, which its children would then
/// lack, or wait for ever on its own start.
[[noreturn]] void end_for_lack_of_memory() {
  if (reply_pipe >= 0) {
    end_with(Reply::out_of_memory);
  }
  constexpr std::string_view complaint = "belpic: out of memory\n";
  constexpr int bad_usage_or_input = 2;
  [[maybe_unused]] const auto written = write(STDERR_FILENO, complaint.data(), complaint.size());
  _exit(bad_usage_or_input);
}

void* watched(void* memory, std::size_t size) {
  if (memory == nullptr && size != 0) {
    end_for_lack_of_memory();
  }
  return memory;
}

// At load, since OpenSSL takes these only before its first allocation.
[[gnu::constructor]] void watch_openssl() {
  CRYPTO_set_mem_functions(
      [](std::size_t size, const char*, int) { return watched(std::malloc(size), size); },
      [](void* old, std::size_t size, const char*, int) {
        return watched(std::realloc(old, size), size);
      },
      [](void* memory, const char*, int) { std::free(memory); });
}

rlim_t data_in_use() {
  const std::string pages(text_of(read_file("/proc/self/statm", 256)));
  return std::stoull(std::string(split(pages, " ").at(5))) *
         static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
}

void allow_time(std::chrono::seconds time) {
  const itimerval timer{{}, {static_cast<time_t>(time.count()), 0}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void confine(const Limits& limits) {
  rlimit data{};
  getrlimit(RLIMIT_DATA, &data);
  data.rlim_cur = std::min<rlim_t>(data.rlim_cur, data_in_use() + (limits.mebibytes << 20U));
  setrlimit(RLIMIT_DATA, &data);
  const rlimit no_core{};  // It would hold the document, and perhaps its password.
  setrlimit(RLIMIT_CORE, &no_core);
  static_cast<void>(signal(SIGPROF, [](int) { end_with(Reply::out_of_time); }));
  allow_time(limits.time);
}

Wire reply_to(const std::vector<int>& files) {
  const auto failure = [](Reply kind, ErrorCode code, Message message) {
    Wire wire;
    wire.carry(kind);
    wire.carry(code);
    wire.carry(message);
    return wire;
  };
  try {
    const Descriptor order(files.at(1));
    Wire task(read_at(order, 0, static_cast<std::size_t>(size_of(order))),
              std::deque<Descriptor>(files.begin() + 2, files.end()));
    Limits limits;
    ChildProcess::Entry entry = nullptr;
    task.carry(limits);
    task.carry(entry);
    confine(limits);
    Wire result;
    Reply kind = Reply::result;
    result.carry(kind);
    entry(task, result);  // NOLINT(clang-analyzer-core.CallAndMessage): it was carried.
    return result;
  } catch (const std::bad_alloc&) {
    end_with(Reply::out_of_memory);
  } catch (const PastLimit& limit) {
    return failure(Reply::past_limit, limit.code(), limit.message());
  } catch (const Error& error) {
    return failure(Reply::failure, error.code(), message_of(error));
  } catch (const std::exception& error) {
    return failure(Reply::failure, ErrorCode::system, message_of(error));
  }
}

void write_reply(const std::vector<int>& files) try {
  const Wire reply = reply_to(files);
  allow_time({});
  write_all(reply_pipe, reply.bytes(), {});
  close(reply_pipe);
} catch (...) {
  return;  // The parent sees that the reply is not whole.
}

}  // namespace

void leave_parent(std::vector<int> kept_files) {
  const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO}) {
    if (std::ranges::count(kept_files, standard) == 0) {
      dup2(nothing, standard);
    }
  }
  std::ranges::sort(kept_files);
  unsigned first = STDERR_FILENO + 1;
  for (const int kept : kept_files) {
    if (const auto number = static_cast<unsigned>(kept); number >= first) {
      close_range(first, number - 1, 0);
      first = number + 1;
    }
  }
  close_range(first, ~0U, 0);
  for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGCONT}) {
    if (signal(number, SIG_DFL) == SIG_IGN) {
      static_cast<void>(signal(number, SIG_IGN));
    }
  }
  static_cast<void>(signal(SIGCHLD, SIG_DFL));
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

void serve(const std::vector<int>& files) {
  reply_pipe = files.front();
  std::set_new_handler(end_for_lack_of_memory);
  leave_parent(files);
  write_reply(files);
  _exit(EXIT_SUCCESS);
}

}  // namespace belpic::isolation

#include "pdf/limits.hpp"

#include <mutex>

#include <sys/resource.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/scope.hpp"
#include "base/text.hpp"
#include "pdf/objects.hpp"

namespace belpic::pdf {
namespace {

using Clock = std::chrono::steady_clock;

struct TimeLimit {
  Clock::time_point end;
  std::chrono::seconds length;
};

std::optional<TimeLimit>& time_limit() {
  thread_local std::optional<TimeLimit> limit;
  return limit;
}

rlim_t data_in_use() {
  const std::string pages(text_of(read_file("/proc/self/statm", 256)));
  return std::stoull(std::string(split(pages, " ").at(5))) *
         static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

void within(Limits limits, const std::function<void()>& read) {
  static std::mutex turn;
  const std::scoped_lock lock(turn);
  rlimit before{};
  getrlimit(RLIMIT_DATA, &before);
  const rlimit during{
      std::min<rlim_t>(before.rlim_cur, data_in_use() + (limits.memory_in_mebibytes << 20U)),
      before.rlim_max};
  setrlimit(RLIMIT_DATA, &during);
  if (limits.time) {
    time_limit() = {Clock::now() + *limits.time, *limits.time};
  }
  const Finally restore([&before] {
    setrlimit(RLIMIT_DATA, &before);
    time_limit().reset();
  });
  try {
    std::exception_ptr refusal;
    const auto damage = damage_in([&] {
      try {
        read();
      } catch (const Error&) {
        refusal = std::current_exception();
        throw;
      }
    });
    if (refusal) {
      std::rethrow_exception(refusal);
    }
    if (damage) {
      throw_damaged(*damage);
    }
  } catch (const std::bad_alloc&) {
    throw PastLimit(sentence("its structure takes more than the limit of {} MiB to read",
                             {std::to_string(limits.memory_in_mebibytes)}));
  }
}

void check_time() {
  if (time_limit() && Clock::now() > time_limit()->end) {
    throw PastLimit(sentence("it takes more than the limit of {} seconds to read",
                             {std::to_string(time_limit()->length.count())}));
  }
}

}  // namespace belpic::pdf

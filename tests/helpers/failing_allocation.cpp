// Preloaded, it makes one allocation fail: number $FAILING_ALLOCATION, counted over a process and
// the children that it forks. With 0, none fails and the last count is written to
// $ALLOCATION_COUNT.

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <string>

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

// NOLINTBEGIN(readability-identifier-naming)
extern "C" void* __libc_malloc(std::size_t);
extern "C" void* __libc_calloc(std::size_t, std::size_t);
extern "C" void* __libc_realloc(void*, std::size_t);
// NOLINTEND(readability-identifier-naming)

namespace {

std::atomic<long>* counted = nullptr;
long failing = 0;

bool fails_now() {
  if (counted == nullptr || ++*counted != failing) {
    return false;
  }
  errno = ENOMEM;
  return true;
}

[[gnu::constructor]] void start_counting() {
  const char* const stated = std::getenv("FAILING_ALLOCATION");
  failing = stated != nullptr ? std::strtol(stated, nullptr, 10) : 0;
  unsetenv("LD_PRELOAD");
  counted = static_cast<std::atomic<long>*>(
      mmap(nullptr, sizeof *counted, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
}

[[gnu::destructor]] void report_count() {
  if (const char* const file = std::getenv("ALLOCATION_COUNT"); file != nullptr && failing == 0) {
    const std::string text = std::to_string(*counted);
    [[maybe_unused]] const auto written =
        write(open(file, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), text.data(), text.size());
  }
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" void* malloc(std::size_t size) noexcept {
  return fails_now() ? nullptr : __libc_malloc(size);
}
extern "C" void* calloc(std::size_t count, std::size_t size) noexcept {
  return fails_now() ? nullptr : __libc_calloc(count, size);
}
extern "C" void* realloc(void* old, std::size_t size) noexcept {
  return fails_now() ? nullptr : __libc_realloc(old, size);
}
#pragma GCC visibility pop

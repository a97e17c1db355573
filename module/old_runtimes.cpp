#include <exception>

// GCC 14 calls this where an exception would leave a noexcept function. It is all that a module
// built on Debian 13 would need beyond the libraries of Ubuntu 22.04, on which many snaps run.
// NOLINTNEXTLINE(readability-identifier-naming): the compiler chose the name.
extern "C" [[noreturn]] void __cxa_call_terminate(void* /*exception*/) noexcept {
  std::terminate();
}

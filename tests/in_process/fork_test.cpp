#include <future>

#include <sys/wait.h>

#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"

namespace belpic::test {
namespace {

TEST(InProcess, AChildForkedDuringAnotherThreadsCallDoesNotHang) {
  const Api& api = api_from(C_GetInterface);
  must(api.C_Initialize(nullptr));
  std::promise<void> entered;
  std::promise<void> forked;
  in_process::while_library_is_locked([&] {
    entered.set_value();
    // A fork that is not held back ends this wait, with the lock still taken.
    forked.get_future().wait_for(std::chrono::milliseconds(300));
  });
  auto other = std::async(std::launch::async, [&] { slots_of(api); });
  entered.get_future().wait();
  const pid_t child = fork();
  if (child == 0) {
    alarm(30);
    _exit(api.C_Initialize(nullptr) == CKR_OK ? 0 : 1);
  }
  forked.set_value();
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  other.get();
  must(api.C_Finalize(nullptr));
}

}  // namespace
}  // namespace belpic::test

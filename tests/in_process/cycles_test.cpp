#include <malloc.h>

#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"
#include "support/process.hpp"

namespace belpic::test {
namespace {

void insert_sign_remove(const Api& api, simulator::SimulatedCard& card) {
  in_process::insert(
      {card.contents().atr, [&](ByteView command) { return card.process(command); }});
  const Session session(api);
  must(session.login(right_pin));
  EXPECT_EQ(session.sign(KeyId::authentication).size(), 64);
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));  // The card leaves with a session open and a PIN held.
  in_process::remove();
  card.reset();
  EXPECT_THAT(slots_of(api), IsEmpty());
}

std::size_t open_descriptors() {
  const std::filesystem::directory_iterator entries("/proc/self/fd");
  return static_cast<std::size_t>(std::distance(begin(entries), end(entries)));
}

std::string locked_memory() {
  const std::string status = contents_of("/proc/self/status");
  const std::size_t start = status.find("VmLck");
  return status.substr(start, status.find('\n', start) - start);
}

TEST(Cycles, AThousandInsertionsLeakNeitherMemoryNorHandles) {
  setenv("BELPIC_CACHE", "off", 1);
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  must(api.C_Initialize(nullptr));
  for (int warm_up = 0; warm_up < 20; ++warm_up) {
    insert_sign_remove(api, *card);
  }
  const auto handles = std::tuple(in_process::open_handles(), open_descriptors(), locked_memory());
  const std::size_t heap = mallinfo2().uordblks;
  for (int cycle = 0; cycle < 1000; ++cycle) {
    insert_sign_remove(api, *card);
  }
  // The smallest block that malloc gives, lost once a cycle, would be 32,000 bytes.
  EXPECT_LT(mallinfo2().uordblks, heap + 16000);
  EXPECT_EQ(std::tuple(in_process::open_handles(), open_descriptors(), locked_memory()), handles);
  must(api.C_Finalize(nullptr));
  EXPECT_EQ(in_process::open_handles(), 0);
}

}  // namespace
}  // namespace belpic::test

#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"

namespace belpic::test {
namespace {

TEST(InProcess, AGarbledAnswerFromPcscdEndsNoSessionAndIsNoEvent) {
  setenv("BELPIC_CACHE", "off", 1);
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  in_process::insert(
      {card->contents().atr, [&](ByteView command) { return card->process(command); }});
  in_process::garble(2);
  must(api.C_Initialize(nullptr));
  const Session session(api);
  in_process::garble(2);
  must(session.login(right_pin));
  in_process::garble(2);
  CK_SLOT_ID slot = 0;
  EXPECT_EQ(api.C_WaitForSlotEvent(CKF_DONT_BLOCK, &slot, nullptr), CKR_NO_EVENT);
  in_process::garble(2);
  EXPECT_EQ(session.sign(KeyId::authentication).size(), 64);
  must(api.C_Finalize(nullptr));
  in_process::remove();
  EXPECT_EQ(in_process::open_handles(), 0);
}

}  // namespace
}  // namespace belpic::test

#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"

namespace belpic::test {
namespace {

TEST(Polkit, ARefusalIsOneEventAndItsEndIsAnother) {
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  must(api.C_Initialize(nullptr));
  in_process::refuse(true);
  in_process::insert(
      {card->contents().atr, [&](ByteView command) { return card->process(command); }});

  // A slot monitor looks at the token after each event.
  int events = 0;
  CK_SLOT_ID slot = 0;
  CK_TOKEN_INFO token{};
  constexpr int polls = 2000;
  for (int poll = 0; poll < polls; ++poll) {
    events += api.C_WaitForSlotEvent(CKF_DONT_BLOCK, &slot, nullptr) == CKR_OK ? 1 : 0;
    EXPECT_NE(api.C_GetTokenInfo(0, &token), CKR_OK);
  }
  EXPECT_EQ(events, 2) << "the insertion, and the refusal";
  EXPECT_LT(in_process::refusals(), polls / 10);
  EXPECT_THAT(slots_of(api), IsEmpty());

  in_process::refuse(false);
  must(api.C_WaitForSlotEvent(0, &slot, nullptr));
  EXPECT_EQ(Session(api).data("surname"), text("Specimen"));
  must(api.C_Finalize(nullptr));
  in_process::remove();
}

}  // namespace
}  // namespace belpic::test

#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"

namespace belpic::test {
namespace {

TEST(InProcess, NoErrorBetweenThePinAndTheSignatureLeavesTheCardArmed) {
  setenv("BELPIC_CACHE", "off", 1);
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  must(api.C_Initialize(nullptr));
  const std::vector<std::function<void()>> mishaps{
      [] { throw std::bad_alloc(); }, [] { throw Error(ErrorCode::card_busy, "busy"); }};
  for (const auto& mishap : mishaps) {
    in_process::insert({card->contents().atr, [&](ByteView command) {
                          if (command[1] == 0x2A) {
                            mishap();
                          }
                          return card->process(command);
                        }});
    const Session session(api);
    must(session.login(right_pin));
    EXPECT_NE(result_of([&] { static_cast<void>(session.sign(KeyId::signature, right_pin)); }),
              CKR_OK);
    EXPECT_FALSE(card->is_armed());
  }
  must(api.C_Finalize(nullptr));
  in_process::remove();
}

}  // namespace
}  // namespace belpic::test

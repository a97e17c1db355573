#include "base/temporary_folder.hpp"
#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/in_process_pcsc.hpp"

namespace belpic::test {
namespace {

// tests/clients/cache_test.sh runs this too, as a set-group-id program.
TEST(InProcess, ALoginFillsTheCacheUnlessThisIsAPrivilegedProgram) {
  const TemporaryFolder home;
  setenv("XDG_CACHE_HOME", home.path().c_str(), 1);
  unsetenv("BELPIC_CACHE");
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  must(api.C_Initialize(nullptr));
  in_process::insert(
      {card->contents().atr, [&](ByteView command) { return card->process(command); }});
  const Session session(api);
  EXPECT_EQ(session.labels(CKO_CERTIFICATE).size(), 5);
  must(session.login(right_pin));
  must(api.C_Finalize(nullptr));
  in_process::remove();
  EXPECT_EQ(exists(home.path() / "belpic"), getgid() == getegid());
}

}  // namespace
}  // namespace belpic::test

#include "base/file.hpp"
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

// That script puts a pinentry of its own first in PATH, and runs this on a terminal.
TEST(InProcess, APinentryStartsUnlessThisIsAPrivilegedProgram) {
  const TemporaryFolder folder;
  const auto script = folder.path() / "answers";
  write_file(script, "1234\n");
  setenv("PINENTRY_SCRIPT", script.c_str(), 1);
  setenv("BELPIC_PINENTRY", BELPIC_SOURCE_DIR "/tests/helpers/scripted-pinentry", 1);
  setenv("BELPIC_CACHE", "off", 1);
  setenv("DISPLAY", "unused", 1);
  const Api& api = api_from(C_GetInterface);
  const CardPtr card = new_card({.curve_bits = 256});
  must(api.C_Initialize(nullptr));
  in_process::insert(
      {card->contents().atr, [&](ByteView command) { return card->process(command); }});
  const Session session(api);
  must(session.login(right_pin));
  must(session.begin(KeyId::signature));
  EXPECT_EQ(session.try_finish(), getgid() == getegid() ? CKR_OK : CKR_USER_NOT_LOGGED_IN);
  EXPECT_EQ(exists(folder.path() / "answers.log"), getgid() == getegid());
  must(api.C_Finalize(nullptr));
  in_process::remove();
}

}  // namespace
}  // namespace belpic::test

#include "base/keyring.hpp"

#include <linux/keyctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/log.hpp"

namespace belpic::keyring {
namespace {

constexpr const char* key_type = "user";
constexpr long account = KEY_SPEC_USER_KEYRING;
constexpr long this_thread = KEY_SPEC_THREAD_KEYRING;
constexpr long all_rights_for_possessor_and_account = 0x3F3F0000;

long find_key(const std::string& name) {
  return syscall(SYS_keyctl, KEYCTL_SEARCH, account, key_type, name.c_str(), 0L);
}

// A service or a cron job does not "possess" its account's keyring, and could neither read a key
// there nor set its rights. So the key is made in a keyring that we do possess, and then moved.
bool add_key(const std::string& name, ByteView contents, long seconds) {
  const long key =
      syscall(SYS_add_key, key_type, name.c_str(), contents.data(), contents.size(), this_thread);
  if (key < 0) {
    return false;
  }
  const bool is_added =
      syscall(SYS_keyctl, KEYCTL_SET_TIMEOUT, key, seconds) == 0 &&
      syscall(SYS_keyctl, KEYCTL_SETPERM, key, all_rights_for_possessor_and_account) == 0 &&
      syscall(SYS_keyctl, KEYCTL_LINK, key, account) == 0;
  syscall(SYS_keyctl, KEYCTL_UNLINK, key, this_thread);
  return is_added;
}

}  // namespace

std::optional<Bytes> read(const std::string& name) {
  const long key = find_key(name);
  Bytes contents(max_size);
  const long size =
      key < 0 ? -1 : syscall(SYS_keyctl, KEYCTL_READ, key, contents.data(), contents.size());
  if (size < 0 || static_cast<std::size_t>(size) > max_size) {
    return std::nullopt;
  }
  contents.resize(static_cast<std::size_t>(size));
  return contents;
}

void write(const std::string& name, ByteView contents, std::chrono::seconds lifetime) {
  const auto seconds = static_cast<long>(lifetime.count());
  const long key = find_key(name);
  // In place if possible: a key that is replaced counts towards the account's quota for a while.
  const bool is_updated =
      key >= 0 && syscall(SYS_keyctl, KEYCTL_UPDATE, key, contents.data(), contents.size()) == 0 &&
      syscall(SYS_keyctl, KEYCTL_SET_TIMEOUT, key, seconds) == 0;
  if (!is_updated && !add_key(name, contents, seconds)) {
    log({"the kernel's keyring cannot be used"});
  }
}

}  // namespace belpic::keyring

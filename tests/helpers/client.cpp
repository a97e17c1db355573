// Another process that uses the module. It takes one step a line, and answers each with its code.
// It wipes each line, so that any PIN in its memory is the module's doing.
// Given labels as arguments, it reads those data objects instead.

#include "support/client.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <iostream>

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace {

using namespace belpic::test;

/// As Flatpak, snapd and Docker do.
CK_RV forbid_keyring() {
  auto filter = std::to_array<sock_filter>({
      {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, nr)},
      {BPF_JMP | BPF_JEQ, 2, 0, SYS_keyctl},
      {BPF_JMP | BPF_JEQ, 1, 0, SYS_add_key},
      {BPF_RET, 0, 0, SECCOMP_RET_ALLOW},
      {BPF_RET, 0, 0, SECCOMP_RET_ERRNO | EPERM},
  });
  const sock_fprog program{filter.size(), filter.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
                 prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0
             ? CKR_OK
             : CKR_GENERAL_ERROR;
}

CK_RV take_step(Session& session, std::string_view line) {
  const std::string_view step = line.substr(0, line.find(' '));
  const std::string_view pin = line.substr(std::min(line.size(), step.size() + 1));
  if (step == "login" || step == "consent") {
    return session.login(pin, step == "login" ? CKU_USER : CKU_CONTEXT_SPECIFIC);
  }
  if (step == "begin-ordinary" || step == "begin-qualified") {
    return session.begin(step == "begin-ordinary" ? KeyId::authentication : KeyId::signature);
  }
  if (step == "finish") {
    return session.try_finish();
  }
  if (step == "list") {
    return result_of([&] {
      must(session.labels(CKO_CERTIFICATE).size() == certificate_count() ? CKR_OK : CKR_CANCEL);
    });
  }
  if (step == "read") {
    return result_of([&] { must(session.data("surname") ? CKR_OK : CKR_CANCEL); });
  }
  if (step == "forbid-keyring") {
    return forbid_keyring();
  }
  if (step == "start-again") {
    return result_of([&] {
      must(session.api.C_Finalize(nullptr));
      must(session.api.C_Initialize(nullptr));
      session.handle = Session(session.api).handle;
    });
  }
  if (step == "logout") {
    return session.api.C_Logout(session.handle);
  }
  return step == "finalize" ? session.api.C_Finalize(nullptr) : CKR_FUNCTION_NOT_SUPPORTED;
}

}  // namespace

int main(int count, char** arguments) try {
  must(shipped_api().C_Initialize(nullptr));
  Session session(shipped_api());
  if (count > 1) {
    const auto has = [&](const char* label) { return session.data(label).has_value(); };
    return std::all_of(arguments + 1, arguments + count, has) ? 0 : 1;
  }
  std::array<char, 64> line{};
  for (std::size_t size = 0; read(STDIN_FILENO, &line.at(size), 1) == 1;) {
    if (line.at(size++) == '\n') {
      const CK_RV result = take_step(session, {line.data(), size - 1});
      explicit_bzero(line.data(), line.size());
      size = 0;
      std::cout << result << std::endl;
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

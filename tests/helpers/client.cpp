// Another process that uses the module. It takes one step a line, and answers each with its code.
// It wipes each line, so that any PIN in its memory is the module's doing.
// Given labels as arguments, it reads those data objects instead.

#include "support/client.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <iostream>

#include <unistd.h>

namespace {

using namespace belpic::test;

CK_RV take_step(const Session& session, std::string_view line) {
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
  if (step == "logout") {
    return session.api.C_Logout(session.handle);
  }
  return step == "finalize" ? session.api.C_Finalize(nullptr) : CKR_FUNCTION_NOT_SUPPORTED;
}

}  // namespace

int main(int count, char** arguments) try {
  must(shipped_api().C_Initialize(nullptr));
  const Session session(shipped_api());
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

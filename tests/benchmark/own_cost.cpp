// What the module costs its host, in a process that has libcrypto loaded as hosts do.
// With an argument, it prints only the milliseconds to load and initialise.

#include <algorithm>
#include <chrono>
#include <iostream>

#include <fmt/format.h>
#include <openssl/crypto.h>

#include "support/client.hpp"
#include "support/process.hpp"

namespace belpic::test {
namespace {

double microseconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
      .count();
}

/// Resident memory, except the pages of libcrypto's own file.
double resident_mebibytes() {
  const std::string maps = contents_of("/proc/self/smaps");
  double kibibytes = 0;
  for (std::size_t at = 0, end = 0; (end = maps.find("\nRss:", at)) != std::string::npos;
       at = end + 1) {
    if (maps.substr(at, end - at).find("libcrypto") == std::string::npos) {
      kibibytes += std::stod(maps.substr(end + 5, 24));
    }
  }
  return kibibytes / 1024;
}

void print_time(const char* name, const std::function<void()>& call) {
  std::vector<double> times(301);
  std::ranges::generate(times, [&] { return microseconds_for(call); });
  std::ranges::sort(times);
  fmt::print("| {} | {:.0f} µs |\n", name, times[times.size() / 2]);
}

void print_costs() {
  resident_mebibytes();
  const double before = resident_mebibytes();
  const Api& api = shipped_api();
  must(api.C_Initialize(nullptr));
  const Session session(api);
  must(session.login("1234"));
  static_cast<void>(session.labels(Query()));
  static_cast<void>(session.sign(KeyId::signature, "1234"));
  fmt::print("| memory added by listing and signing, beyond libcrypto's code | {:.1f} MiB |\n",
             resident_mebibytes() - before);

  const CK_OBJECT_HANDLE object = session.object(CKO_CERTIFICATE, KeyId::signature);
  CK_SLOT_INFO slot{};
  CK_ATTRIBUTE value{CKA_VALUE};
  print_time("`C_GetSlotInfo`", [&] { must(api.C_GetSlotInfo(0, &slot)); });
  print_time("`C_GetSessionInfo`", [&] { static_cast<void>(session.info()); });
  print_time("`C_GetAttributeValue`",
             [&] { must(api.C_GetAttributeValue(session.handle, object, &value, 1)); });
  print_time("a search for all objects", [&] { static_cast<void>(session.find({})); });
  CK_MECHANISM mechanism{CKM_ECDSA_SHA384};
  const CK_OBJECT_HANDLE key = session.object(CKO_PRIVATE_KEY, KeyId::authentication);
  print_time("a signature, the simulator's own ECDSA included", [&] {
    must(api.C_SignInit(session.handle, &mechanism, key));
    must(session.try_finish());
  });
}

}  // namespace
}  // namespace belpic::test

int main(int count, char** /*arguments*/) try {
  using namespace belpic::test;
  setenv("BELPIC_CACHE", "off", 1);
  OPENSSL_init_crypto(OPENSSL_INIT_NO_LOAD_CONFIG, nullptr);
  if (count == 1) {
    print_costs();
  } else {
    fmt::print("{}\n", microseconds_for([] { must(shipped_api().C_Initialize(nullptr)); }) / 1000);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

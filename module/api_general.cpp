#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "module/arguments.hpp"
#include "module/guard.hpp"
#include "module/info.hpp"
#include "module/policy.hpp"

namespace belpic::module {
namespace {

constexpr CK_VERSION version_2_40{2, 40};
constexpr CK_VERSION version_3_0{3, 0};
constexpr std::string_view interface_name = "PKCS 11";

CK_RV get_info_2_40(CK_INFO* info) {
  return serve("C_GetInfo", [&](Instance&) { required(info) = module_info(version_2_40); });
}

CK_RV get_info_3_0(CK_INFO* info) {
  return serve("C_GetInfo", [&](Instance&) { required(info) = module_info(version_3_0); });
}

// The standard's own list of functions fills both tables.
#define CK_PKCS11_FUNCTION_INFO(name) name,
constexpr CK_FUNCTION_LIST functions_2_40 = [] {
  CK_FUNCTION_LIST functions{
      version_2_40,
#include <pkcs11f.h>
  };
  functions.C_GetInfo = get_info_2_40;
  return functions;
}();

#define CK_PKCS11_3_0
constexpr CK_FUNCTION_LIST_3_0 functions_3_0 = [] {
  CK_FUNCTION_LIST_3_0 functions{
      version_3_0,
#include <pkcs11f.h>
  };
  functions.C_GetInfo = get_info_3_0;
  return functions;
}();
#undef CK_PKCS11_3_0
#undef CK_PKCS11_FUNCTION_INFO

/// Writable copies: Cryptoki's pointers are not const, and some hosts take that at its word.
struct Tables {
  CK_FUNCTION_LIST_3_0 newer = functions_3_0;
  CK_FUNCTION_LIST older = functions_2_40;
  std::array<CK_CHAR, 8> name{"PKCS 11"};
  std::array<CK_INTERFACE, 2> interfaces{{{name.data(), &newer, 0}, {name.data(), &older, 0}}};
};

Tables& tables() {
  static Tables instance;
  return instance;
}

bool offers(const CK_INTERFACE& interface, const char* name, const CK_VERSION* version,
            CK_FLAGS flags) {
  const auto* const own = static_cast<const CK_VERSION*>(interface.pFunctionList);
  return (name == nullptr || name == interface_name) && (flags & ~interface.flags) == 0 &&
         (version == nullptr || (version->major == own->major && version->minor == own->minor));
}

void check_initialize_arguments(const void* pointer) {
  // This header's structure has one field more than the standard's, whose pReserved it calls
  // LibraryParameters. What follows that is not the caller's memory.
  CK_C_INITIALIZE_ARGS arguments{};
  std::memcpy(&arguments, pointer, offsetof(CK_C_INITIALIZE_ARGS, pReserved));
  require(arguments.LibraryParameters == nullptr, CKR_ARGUMENTS_BAD, "pReserved is not null");
  const auto callbacks = std::ranges::count(
      std::array{arguments.CreateMutex != nullptr, arguments.DestroyMutex != nullptr,
                 arguments.LockMutex != nullptr, arguments.UnlockMutex != nullptr},
      true);
  require(callbacks == 0 || callbacks == 4, CKR_ARGUMENTS_BAD, "some mutex callbacks are missing");
  require(
      callbacks == 0 || (arguments.flags & CKF_OS_LOCKING_OK) != 0 || policy.has_manners_of_eid_mw,
      CKR_CANT_LOCK, "only the system's own locks are supported");
}

}  // namespace

extern "C" {

CK_RV C_Initialize(void* arguments) {
  return guard("C_Initialize", [&] {
    if (arguments != nullptr) {
      check_initialize_arguments(arguments);
    }
    initialize();
  });
}

CK_RV C_Finalize(void* reserved) {
  return guard("C_Finalize", [&] {
    require(reserved == nullptr, CKR_ARGUMENTS_BAD, "pReserved is not null");
    finalize();
  });
}

CK_RV C_GetInfo(CK_INFO* info) {
  return policy.has_manners_of_eid_mw ? get_info_2_40(info) : get_info_3_0(info);
}

CK_RV C_GetFunctionList(CK_FUNCTION_LIST** list) {
  return guard("C_GetFunctionList", [&] { required(list) = &tables().older; });
}

CK_RV C_GetInterfaceList(CK_INTERFACE* interfaces, CK_ULONG* count) {
  return guard("C_GetInterfaceList", [&] { Output(interfaces, count).write(tables().interfaces); });
}

CK_RV C_GetInterface(CK_UTF8CHAR* name, CK_VERSION* version, CK_INTERFACE** result,
                     CK_FLAGS flags) {
  return guard("C_GetInterface", [&] {
    auto* const found = std::ranges::find_if(tables().interfaces, [&](const CK_INTERFACE& one) {
      return offers(one, reinterpret_cast<const char*>(name), version, flags);
    });
    require(found != tables().interfaces.end(), CKR_ARGUMENTS_BAD, "there is no such interface");
    required(result) = found;
  });
}

}  // extern "C"
}  // namespace belpic::module

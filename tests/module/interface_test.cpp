#include <array>
#include <cstring>

#include <openssl/err.h>

#include "fixture.hpp"

namespace belpic::test {
namespace {

INSTANTIATE_TEST_SUITE_P(Applet, OnBothApplets, ::testing::Values(Applet::v1_8, Applet::v1_7),
                         [](const auto& test) { return test.param == Applet::v1_8 ? "18" : "17"; });

using Interface = ModuleTest;

template <class... Parameters>
CK_RV call_with_zeros(CK_RV (*function)(Parameters...)) {
  return function(Parameters{}...);
}

template <class First, class... Rest>
CK_RV call_with_first(CK_RV (*function)(First, Rest...), CK_ULONG first) {
  if constexpr (std::is_same_v<First, CK_ULONG>) {
    return function(first, Rest{}...);
  }
  return CKR_VENDOR_DEFINED;
}

/// The results of all 92 functions, by name.
template <class Call>
std::map<std::string, CK_RV> call_all(const Api& api, const std::set<std::string>& except,
                                      Call call) {
  std::map<std::string, CK_RV> results;
  const auto one = [&](const char* name, auto function) {
    if (!except.contains(name)) {
      results[name] = call(function);
    }
  };
#define CK_PKCS11_3_0
#define CK_PKCS11_FUNCTION_INFO(name) one(#name, api.name);
#include <pkcs11f.h>
#undef CK_PKCS11_FUNCTION_INFO
#undef CK_PKCS11_3_0
  return results;
}

TEST_F(Interface, OffersVersions3And240) {
  start();
  CK_FUNCTION_LIST* older = nullptr;
  must(reinterpret_cast<CK_C_GetFunctionList>(module_symbol("C_GetFunctionList"))(&older));
  CK_INFO info{};
  must(older->C_GetInfo(&info));
  EXPECT_EQ(older->version.minor, 40);
  EXPECT_EQ(info.cryptokiVersion.minor, 40);
  must(api.C_GetInfo(&info));
  EXPECT_EQ(api.version.major, 3);
  EXPECT_EQ(info.cryptokiVersion.major, 3);
  must(reinterpret_cast<CK_C_GetInfo>(module_symbol("C_GetInfo"))(&info));
  EXPECT_EQ(info.cryptokiVersion.major, testing_beid() ? 2 : 3);

  Bytes name = text({"PKCS 11\0", 8});
  CK_VERSION version{2, 40};
  CK_INTERFACE* found = nullptr;
  must(api.C_GetInterface(name.data(), &version, &found, 0));
  EXPECT_EQ(found->pFunctionList, older);
  EXPECT_EQ(api.C_GetInterface(nullptr, nullptr, &found, CKF_INTERFACE_FORK_SAFE),
            CKR_ARGUMENTS_BAD);
  name[0] = 'X';
  EXPECT_EQ(api.C_GetInterface(name.data(), nullptr, &found, 0), CKR_ARGUMENTS_BAD);

  CK_INTERFACE one{};
  CK_ULONG count = 1;
  EXPECT_EQ(api.C_GetInterfaceList(&one, &count), CKR_BUFFER_TOO_SMALL);
  EXPECT_EQ(count, 2);
}

TEST_F(Interface, EveryFunctionWaitsForInitialisation) {
  const auto results =
      call_all(api, {"C_Initialize", "C_GetFunctionList", "C_GetInterface", "C_GetInterfaceList"},
               [](auto function) { return call_with_zeros(function); });
  EXPECT_EQ(results.size(), 88);
  for (const auto& [name, result] : results) {
    EXPECT_EQ(result, CKR_CRYPTOKI_NOT_INITIALIZED) << name;
  }
}

TEST_F(Interface, NullPointersAndStaleHandlesGetTheirCodes) {
  const Session session = start();
  const std::map<std::string, CK_RV> with_live_session{
      {"C_GetSessionInfo", CKR_ARGUMENTS_BAD},
      {"C_SetPIN", CKR_ARGUMENTS_BAD},
      {"C_Login", CKR_USER_TYPE_INVALID},
      {"C_LoginUser", CKR_USER_TYPE_INVALID},
      {"C_Logout", CKR_USER_NOT_LOGGED_IN},
      {"C_GetAttributeValue", CKR_OBJECT_HANDLE_INVALID},
      {"C_FindObjectsInit", CKR_OK},
      {"C_FindObjects", CKR_ARGUMENTS_BAD},
      {"C_FindObjectsFinal", CKR_OK},
      {"C_SignInit", CKR_ARGUMENTS_BAD},
      {"C_Sign", CKR_OPERATION_NOT_INITIALIZED},
      {"C_SignUpdate", CKR_OPERATION_NOT_INITIALIZED},
      {"C_SignFinal", CKR_OPERATION_NOT_INITIALIZED},
      {"C_VerifyInit", CKR_ARGUMENTS_BAD},
      {"C_Verify", CKR_OPERATION_NOT_INITIALIZED},
      {"C_VerifyUpdate", CKR_OPERATION_NOT_INITIALIZED},
      {"C_VerifyFinal", CKR_OPERATION_NOT_INITIALIZED},
      {"C_DigestInit", CKR_ARGUMENTS_BAD},
      {"C_Digest", CKR_OPERATION_NOT_INITIALIZED},
      {"C_DigestUpdate", CKR_OPERATION_NOT_INITIALIZED},
      {"C_DigestFinal", CKR_OPERATION_NOT_INITIALIZED},
      {"C_SessionCancel", CKR_OK},
  };
  const std::set<std::string> others{
      "C_Initialize",       "C_Finalize",         "C_GetInfo",          "C_GetFunctionList",
      "C_GetInterface",     "C_GetInterfaceList", "C_GetSlotList",      "C_GetSlotInfo",
      "C_GetTokenInfo",     "C_GetMechanismList", "C_GetMechanismInfo", "C_OpenSession",
      "C_CloseAllSessions", "C_CloseSession",     "C_WaitForSlotEvent", "C_CancelFunction",
      "C_GetFunctionStatus"};
  const auto call = [&](auto function) { return call_with_first(function, session.handle); };
  for (const auto& [name, result] : call_all(api, others, call)) {
    const auto known = with_live_session.find(name);
    EXPECT_EQ(result, known == with_live_session.end() ? CKR_FUNCTION_NOT_SUPPORTED : known->second)
        << name;
  }
  EXPECT_EQ(api.C_GetFunctionStatus(session.handle), CKR_FUNCTION_NOT_PARALLEL);
  EXPECT_EQ(api.C_CancelFunction(session.handle), CKR_FUNCTION_NOT_PARALLEL);

  must(api.C_CloseSession(session.handle));
  EXPECT_EQ(api.C_CloseSession(session.handle), CKR_SESSION_HANDLE_INVALID);
  const auto stale = call_all(api, others, call);
  for (const auto& [name, unused] : with_live_session) {
    EXPECT_EQ(stale.at(name), CKR_SESSION_HANDLE_INVALID) << name;
  }
}

TEST_F(Interface, SlotFunctionsCheckTheirArguments) {
  start();
  for (const CK_RV result :
       {call_with_zeros(api.C_GetInfo), call_with_zeros(api.C_GetSlotList),
        call_with_zeros(api.C_GetSlotInfo), call_with_zeros(api.C_GetTokenInfo),
        call_with_zeros(api.C_GetMechanismList), call_with_zeros(api.C_OpenSession),
        call_with_zeros(api.C_WaitForSlotEvent), call_with_zeros(api.C_GetFunctionList),
        call_with_zeros(api.C_GetInterface), api.C_GetMechanismInfo(0, CKM_ECDSA, nullptr)}) {
    EXPECT_EQ(result, CKR_ARGUMENTS_BAD);
  }
  CK_SLOT_INFO slot{};
  EXPECT_EQ(api.C_GetSlotInfo(7, &slot), CKR_SLOT_ID_INVALID);
  EXPECT_EQ(api.C_CloseAllSessions(7), CKR_SLOT_ID_INVALID);
  CK_ULONG value = 0;
  EXPECT_EQ(api.C_OpenSession(0, 0, nullptr, nullptr, &value), CKR_SESSION_PARALLEL_NOT_SUPPORTED);
  CK_ULONG count = 0;
  EXPECT_EQ(api.C_GetSlotList(CK_TRUE, &value, &count), CKR_BUFFER_TOO_SMALL);
  EXPECT_EQ(count, 1);
  EXPECT_EQ(api.C_GetMechanismList(0, &value, &count), CKR_BUFFER_TOO_SMALL);
  EXPECT_EQ(count, testing_beid() ? 7 + 11 : 7 + 9);
}

TEST_F(Interface, InitialisationFollowsTheStandard) {
  // The standard's structure, on the heap so that a sanitizer sees a read past its end.
  struct Arguments {
    std::array<const void*, 4> callbacks;
    CK_FLAGS flags;
    const void* reserved;
  };
  const auto initialize = [this](Arguments arguments) {
    return api.C_Initialize(std::make_unique<Arguments>(arguments).get());
  };
  const void* const some = this;
  EXPECT_EQ(initialize({{}, 0, some}), CKR_ARGUMENTS_BAD);
  EXPECT_EQ(initialize({{some}}), CKR_ARGUMENTS_BAD);
  EXPECT_EQ(initialize({{some, some, some, some}}), testing_beid() ? CKR_OK : CKR_CANT_LOCK);
  api.C_Finalize(nullptr);
  EXPECT_EQ(initialize(
                {{some, some, some, some}, CKF_OS_LOCKING_OK | CKF_LIBRARY_CANT_CREATE_OS_THREADS}),
            CKR_OK);
  EXPECT_EQ(api.C_Initialize(nullptr), CKR_CRYPTOKI_ALREADY_INITIALIZED);
  EXPECT_EQ(api.C_Finalize(this), CKR_ARGUMENTS_BAD);
  EXPECT_EQ(api.C_Finalize(nullptr), CKR_OK);
}

TEST_F(Interface, HandlesAreNeverReused) {
  const Session first = start();
  const CK_OBJECT_HANDLE object = first.object(CKO_CERTIFICATE, KeyId::authentication);
  must(api.C_Finalize(nullptr));
  must(api.C_Initialize(nullptr));
  const Session second(api);
  EXPECT_NE(second.handle, first.handle);
  EXPECT_NE(second.object(CKO_CERTIFICATE, KeyId::authentication), object);
  EXPECT_EQ(api.C_GetAttributeValue(second.handle, object, nullptr, 0), CKR_OBJECT_HANDLE_INVALID);
}

TEST_F(Interface, LeavesTheHostsOpenSslErrorsAsTheyWere) {
  auto contents = issue();
  contents.files["DF005038"][10] ^= 0xFFU;
  const Session session = start(make_card(contents));
  ERR_clear_error();
  ERR_raise(ERR_LIB_USER, 42);
  EXPECT_EQ(result_of([&] { static_cast<void>(session.labels(CKO_CERTIFICATE)); }),
            CKR_DEVICE_ERROR);
  EXPECT_EQ(ERR_GET_REASON(ERR_get_error()), 42);
  EXPECT_EQ(ERR_get_error(), 0);
}

TEST_P(OnBothApplets, TokenInformationComesFromTheCard) {
  const CK_TOKEN_INFO info = start(card_for()).token();
  EXPECT_EQ(text_of(info.label), "BELPIC                          ");
  EXPECT_EQ(text_of(info.serialNumber), to_hex(card->contents().serial).substr(16));
  EXPECT_EQ(info.flags, (testing_beid() ? CKF_WRITE_PROTECTED : CKF_LOGIN_REQUIRED) |
                            CKF_TOKEN_INITIALIZED | CKF_USER_PIN_INITIALIZED);
  EXPECT_EQ(info.firmwareVersion.minor, GetParam() == Applet::v1_8 ? 8 : 7);
  EXPECT_EQ(info.ulRwSessionCount, 1);
  CK_SLOT_INFO slot{};
  must(api.C_GetSlotInfo(0, &slot));
  EXPECT_EQ(slot.flags, CKF_HW_SLOT | CKF_REMOVABLE_DEVICE | CKF_TOKEN_PRESENT);
}

}  // namespace
}  // namespace belpic::test

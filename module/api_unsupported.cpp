#include "module/guard.hpp"

namespace belpic::module {
namespace {

using Handle = CK_ULONG;

CK_RV decline(const char* function, CK_RV result) {
  return serve(function, [&](Instance&) { throw Refusal(result, "not supported"); });
}

}  // namespace

// The compiler checks each list of parameters against the standard's declaration.
#define BELPIC_UNSUPPORTED(name, ...)                  \
  CK_RV name(__VA_ARGS__) {                            \
    return decline(#name, CKR_FUNCTION_NOT_SUPPORTED); \
  }

extern "C" {

CK_RV C_GetFunctionStatus(CK_SESSION_HANDLE /*session*/) {
  return decline("C_GetFunctionStatus", CKR_FUNCTION_NOT_PARALLEL);
}

CK_RV C_CancelFunction(CK_SESSION_HANDLE /*session*/) {
  return decline("C_CancelFunction", CKR_FUNCTION_NOT_PARALLEL);
}

BELPIC_UNSUPPORTED(C_InitToken, CK_SLOT_ID, CK_UTF8CHAR*, CK_ULONG, CK_UTF8CHAR*)
BELPIC_UNSUPPORTED(C_InitPIN, Handle, CK_UTF8CHAR*, CK_ULONG)
BELPIC_UNSUPPORTED(C_GetOperationState, Handle, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_SetOperationState, Handle, CK_BYTE*, CK_ULONG, Handle, Handle)
BELPIC_UNSUPPORTED(C_CreateObject, Handle, CK_ATTRIBUTE*, CK_ULONG, Handle*)
BELPIC_UNSUPPORTED(C_CopyObject, Handle, Handle, CK_ATTRIBUTE*, CK_ULONG, Handle*)
BELPIC_UNSUPPORTED(C_DestroyObject, Handle, Handle)
BELPIC_UNSUPPORTED(C_GetObjectSize, Handle, Handle, CK_ULONG*)
BELPIC_UNSUPPORTED(C_SetAttributeValue, Handle, Handle, CK_ATTRIBUTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_EncryptInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_Encrypt, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_EncryptUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_EncryptFinal, Handle, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_Decrypt, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptFinal, Handle, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DigestKey, Handle, Handle)
BELPIC_UNSUPPORTED(C_SignRecoverInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_SignRecover, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_VerifyRecoverInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_VerifyRecover, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DigestEncryptUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptDigestUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_SignEncryptUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptVerifyUpdate, Handle, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_GenerateKey, Handle, CK_MECHANISM*, CK_ATTRIBUTE*, CK_ULONG, Handle*)
BELPIC_UNSUPPORTED(C_GenerateKeyPair, Handle, CK_MECHANISM*, CK_ATTRIBUTE*, CK_ULONG, CK_ATTRIBUTE*,
                   CK_ULONG, Handle*, Handle*)
BELPIC_UNSUPPORTED(C_WrapKey, Handle, CK_MECHANISM*, Handle, Handle, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_UnwrapKey, Handle, CK_MECHANISM*, Handle, CK_BYTE*, CK_ULONG, CK_ATTRIBUTE*,
                   CK_ULONG, Handle*)
BELPIC_UNSUPPORTED(C_DeriveKey, Handle, CK_MECHANISM*, Handle, CK_ATTRIBUTE*, CK_ULONG, Handle*)
BELPIC_UNSUPPORTED(C_SeedRandom, Handle, CK_BYTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_GenerateRandom, Handle, CK_BYTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_MessageEncryptInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_EncryptMessage, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_EncryptMessageBegin, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_EncryptMessageNext, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG*, CK_FLAGS)
BELPIC_UNSUPPORTED(C_MessageEncryptFinal, Handle)
BELPIC_UNSUPPORTED(C_MessageDecryptInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_DecryptMessage, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_DecryptMessageBegin, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_DecryptMessageNext, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG*, CK_FLAGS)
BELPIC_UNSUPPORTED(C_MessageDecryptFinal, Handle)
BELPIC_UNSUPPORTED(C_MessageSignInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_SignMessage, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG*)
BELPIC_UNSUPPORTED(C_SignMessageBegin, Handle, void*, CK_ULONG)
BELPIC_UNSUPPORTED(C_SignMessageNext, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG*)
BELPIC_UNSUPPORTED(C_MessageSignFinal, Handle)
BELPIC_UNSUPPORTED(C_MessageVerifyInit, Handle, CK_MECHANISM*, Handle)
BELPIC_UNSUPPORTED(C_VerifyMessage, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*, CK_ULONG)
BELPIC_UNSUPPORTED(C_VerifyMessageBegin, Handle, void*, CK_ULONG)
BELPIC_UNSUPPORTED(C_VerifyMessageNext, Handle, void*, CK_ULONG, CK_BYTE*, CK_ULONG, CK_BYTE*,
                   CK_ULONG)
BELPIC_UNSUPPORTED(C_MessageVerifyFinal, Handle)

}  // extern "C"
}  // namespace belpic::module

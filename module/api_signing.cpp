#include "module/guard.hpp"

namespace belpic::module {
extern "C" {

CK_RV C_SignInit(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  return serve("C_SignInit", [&](Instance& instance) {
    instance.session_to_sign_in(session)->begin_signing(mechanism, key);
  });
}

CK_RV C_Sign(CK_SESSION_HANDLE session, CK_BYTE* data, CK_ULONG length, CK_BYTE* signature,
             CK_ULONG* signature_length) {
  return serve("C_Sign", [&](Instance& instance) {
    instance.signing_session(session)->end_signing(RawInput{data, length},
                                                   {signature, signature_length});
  });
}

// Only hashes, so it does not look at the reader: a large file comes in thousands of parts.
CK_RV C_SignUpdate(CK_SESSION_HANDLE session, CK_BYTE* part, CK_ULONG length) {
  return serve("C_SignUpdate", [&](Instance& instance) {
    instance.sessions().find(session)->continue_signing({part, length});
  });
}

CK_RV C_SignFinal(CK_SESSION_HANDLE session, CK_BYTE* signature, CK_ULONG* signature_length) {
  return serve("C_SignFinal", [&](Instance& instance) {
    instance.signing_session(session)->end_signing(std::nullopt, {signature, signature_length});
  });
}

CK_RV C_VerifyInit(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  return serve("C_VerifyInit", [&](Instance& instance) {
    instance.session(session)->begin_verifying(mechanism, key);
  });
}

CK_RV C_Verify(CK_SESSION_HANDLE session, CK_BYTE* data, CK_ULONG length, CK_BYTE* signature,
               CK_ULONG signature_length) {
  return serve("C_Verify", [&](Instance& instance) {
    instance.sessions().find(session)->end_verifying(RawInput{data, length},
                                                     {signature, signature_length});
  });
}

CK_RV C_VerifyUpdate(CK_SESSION_HANDLE session, CK_BYTE* part, CK_ULONG length) {
  return serve("C_VerifyUpdate", [&](Instance& instance) {
    instance.sessions().find(session)->continue_verifying({part, length});
  });
}

CK_RV C_VerifyFinal(CK_SESSION_HANDLE session, CK_BYTE* signature, CK_ULONG signature_length) {
  return serve("C_VerifyFinal", [&](Instance& instance) {
    instance.sessions().find(session)->end_verifying(std::nullopt, {signature, signature_length});
  });
}

}  // extern "C"
}  // namespace belpic::module

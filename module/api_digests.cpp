#include "module/guard.hpp"

// All in software, so only the first call looks at the reader.
namespace belpic::module {
extern "C" {

CK_RV C_DigestInit(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism) {
  return serve("C_DigestInit",
               [&](Instance& instance) { instance.session(session)->begin_digest(mechanism); });
}

CK_RV C_Digest(CK_SESSION_HANDLE session, CK_BYTE* data, CK_ULONG length, CK_BYTE* digest,
               CK_ULONG* digest_length) {
  return serve("C_Digest", [&](Instance& instance) {
    instance.sessions().find(session)->end_digest(RawInput{data, length}, {digest, digest_length});
  });
}

CK_RV C_DigestUpdate(CK_SESSION_HANDLE session, CK_BYTE* part, CK_ULONG length) {
  return serve("C_DigestUpdate", [&](Instance& instance) {
    instance.sessions().find(session)->continue_digest({part, length});
  });
}

CK_RV C_DigestFinal(CK_SESSION_HANDLE session, CK_BYTE* digest, CK_ULONG* digest_length) {
  return serve("C_DigestFinal", [&](Instance& instance) {
    instance.sessions().find(session)->end_digest(std::nullopt, {digest, digest_length});
  });
}

}  // extern "C"
}  // namespace belpic::module

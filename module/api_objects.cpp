#include "module/guard.hpp"

namespace belpic::module {
extern "C" {

CK_RV C_GetAttributeValue(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object,
                          CK_ATTRIBUTE* attributes, CK_ULONG count) {
  return serve("C_GetAttributeValue", [&](Instance& instance) {
    instance.session_to_sign_in(session)->object(object).read(array_of(attributes, count));
  });
}

CK_RV C_FindObjectsInit(CK_SESSION_HANDLE session, CK_ATTRIBUTE* attributes, CK_ULONG count) {
  return serve("C_FindObjectsInit", [&](Instance& instance) {
    instance.session_to_sign_in(session)->begin_search(array_of(attributes, count));
  });
}

// These two hand out what the search has found already, and need no look at the reader.

CK_RV C_FindObjects(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE* objects, CK_ULONG most,
                    CK_ULONG* count) {
  return serve("C_FindObjects", [&](Instance& instance) {
    const auto open = instance.sessions().find(session);
    CK_ULONG& result = required(count);
    result = open->continue_search(array_of(objects, most));
  });
}

CK_RV C_FindObjectsFinal(CK_SESSION_HANDLE session) {
  return serve("C_FindObjectsFinal",
               [&](Instance& instance) { instance.sessions().find(session)->end_search(); });
}

}  // extern "C"
}  // namespace belpic::module
